"""Driving the system's Chromium."""

import os
import shutil
from pathlib import Path

AXE = Path(__file__).parent / "vendor" / "axe-core" / "axe.min.js"
# Without these, Chromium itself calls other hosts.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def find_chromium():
    # The headless shell draws pages alike, and spends no time on a window around them.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return os.environ.get("FCAP_TEST_CHROMIUM") or next(
        filter(None, map(shutil.which, names)), None
    )


def launch(playwright):
    return playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)


def sign_in(page, account):
    page.goto("/accounts/login/")
    page.get_by_label("Username").fill(account.name)
    page.get_by_label("Password").fill(account.password)
    follow(page.get_by_label("Password"), "Enter")
    page.get_by_role("heading", name="Networks", exact=True).wait_for()


def settle(page):
    """Waits until nothing on the page is loading."""
    page.wait_for_load_state()
    page.locator(".loading, [aria-busy=true]").first.wait_for(state="detached")


def follow(link, key=None):
    """Opens a link or sends a form, by a click or by `key`, and waits for the whole new page.

    A click returns while the browser may still be swapping pages. A check could then meet the old
    page, and Back would meet none. Only `load` tells a new page: a map that writes its view into
    the address counts as a navigation too.
    """
    link.wait_for()
    settle(link.page)
    with link.page.expect_event("load"):
        if key:
            link.press(key)
        else:
            link.click()
    settle(link.page)


def address(page):
    """From the page itself: `page.url` hears only later of what a script writes there."""
    return page.evaluate("location.href")


def press(page, name):
    """Presses a button that a script serves. On a new page it shows before that script has run."""
    button = page.get_by_role("button", name=name)
    button.wait_for()
    settle(page)
    button.press("Enter")


def assert_accessible(page):
    """axe-core finds nothing serious, and the page is no wider than its window."""
    settle(page)
    if not page.evaluate("'axe' in window"):
        page.evaluate(AXE.read_text(encoding="utf-8") + ";null")
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    serious = [
        (fault["id"], [node["html"][:160] for node in fault["nodes"][:3]])
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]
    assert not serious, page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url


def download(page, control):
    """Clicks `control`, and returns the bytes that it downloads."""
    with page.expect_download() as started:
        control.click()
    return Path(started.value.path()).read_bytes()
