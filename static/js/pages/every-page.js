// Menus, sortable tables, and buttons that call the API: all are declared in the markup.

import { toast } from "../lib/dom.js";
import { send } from "../lib/http.js";

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (!menu.contains(except)) menu.open = false;
  }
}

/** data-post or data-delete names the route, and data-then the page to open afterwards. */
async function callApi(control) {
  const { post, delete: remove, body, confirm: question, then } = control.dataset;
  if (question && !confirm(question)) return;
  control.disabled = true;
  try {
    await send(post ? "POST" : "DELETE", post ?? remove, JSON.parse(body ?? "{}"));
    if (then) location.assign(then);
    else if (then === undefined) location.reload();
  } catch (error) {
    toast(error.message);
    control.disabled = false;
  }
}

document.addEventListener("click", ({ target }) => {
  closeMenus(target);
  const control = target.closest("[data-post], [data-delete]");
  if (control) callApi(control);
});
document.addEventListener("focusin", ({ target }) => closeMenus(target));
document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  document.querySelector(".menu[open] summary")?.focus();
  closeMenus(null);
});
