// Building elements. Strings become text nodes, so users' text is never read as markup.

/** el("a", {href, class: "button", onclick}, "text", child, [more, children]) */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null || value === undefined || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...children);
}

/** Replaces the children. Null and false are left out, so that `condition && child` works. */
export function fill(element, ...children) {
  const present = (child) => child !== null && child !== undefined && child !== false;
  element.replaceChildren(...children.flat(Infinity).filter(present));
  return element;
}

export function button(label, className, onclick, attributes = {}) {
  return el("button", { type: "button", class: className, onclick, ...attributes }, label);
}

export function swatch(colour, shape = "") {
  return el("span", { class: `swatch ${shape}`, style: { background: colour } });
}

/** The value that Django's json_script filter put in the page. */
export function pageData(id) {
  return JSON.parse(document.getElementById(id).textContent);
}

export function errorNotice(error) {
  return el("p", { class: "notice error", role: "alert" }, error.message);
}

export function toast(text, tone = "error") {
  document.querySelector(".toast")?.remove();
  const notice = el("div", { class: `notice toast ${tone}`, role: "alert" }, text);
  notice.append(button("Close", "link", () => notice.remove()));
  document.querySelector("main").append(notice);
  if (tone !== "error") setTimeout(() => notice.remove(), 5000);
}
