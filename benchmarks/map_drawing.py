"""Times the map of 30,000 cells in Chromium, on a server of its own.

    python -m benchmarks.map_drawing

The networks are synthetic: three-sector sites scattered over a country, and over a plain plane.
"""

import random
import statistics
import tempfile
from typing import Any

from playwright.sync_api import Browser, sync_playwright

from tests.browser.driving import launch, sign_in
from tests.stack import Account, Stack

CELLS = 30_000
OPENINGS = 5
# The milliseconds from the start of the navigation to the frame after an element appears.
STOPWATCH = """
window.shown = (selector) => new Promise((done) => {
  const look = () => document.querySelector(selector)
    ? requestAnimationFrame(() => setTimeout(() => done(performance.now())))
    : requestAnimationFrame(look);
  look();
});
window.times = Promise.all([shown(".map[data-drawn]"), shown("[data-figure]")]);
"""
FRAME_TIMES = """() => {
  window.frameTimes = [];
  let last = performance.now();
  const note = (now) => {
    frameTimes.push(now - last);
    last = now;
    requestAnimationFrame(note);
  };
  requestAnimationFrame(note);
}"""


def scattered_sites(columns: str, origin: tuple[float, float], size: float) -> bytes:
    draw = random.Random(1)
    lines = [f"cell,site,{columns},azimuth,erlangs,channels"]
    for site in range(CELLS // 3):
        position = ",".join(f"{start + size * draw.random():.6f}" for start in origin)
        for sector in range(3):
            channels = " ".join(map(str, draw.sample(range(1, 63), 2)))
            traffic = draw.randint(2, 12)
            lines.append(f"S{site}-{sector},S{site},{position},{120 * sector},{traffic},{channels}")
    return "\n".join(lines).encode()


def open_once(browser: Browser, url: str, cookies: Any) -> dict[str, float]:
    """With an empty browser cache."""
    with browser.new_context(storage_state=cookies, viewport={"width": 1440, "height": 900}) as tab:
        page = tab.new_page()
        page.add_init_script(STOPWATCH)
        page.goto(url)
        drawn, audited = page.evaluate("times")
        assert page.locator(".map").get_attribute("data-drawn") == str(CELLS)
        page.wait_for_load_state("networkidle")
        page.mouse.move(300, 450)
        page.mouse.down()
        page.evaluate(FRAME_TIMES)
        page.mouse.move(500, 550, steps=60)
        frames = page.evaluate("frameTimes.splice(0)")
        page.mouse.up()
        page.wait_for_timeout(1000)
        return {
            "drawn": drawn,
            "audited": audited,
            "frame": statistics.median(frames),
            "redraw": max(page.evaluate("frameTimes")),
        }


def measure(browser: Browser, stack: Stack, account: Account) -> None:
    with browser.new_context(base_url=stack.url) as context:
        sign_in(context.new_page(), account)
        cookies = context.storage_state()
    networks = {
        "lat and lon": scattered_sites("lat,lon", (49, 15), 5),
        "x and y": scattered_sites("x,y", (0, 0), 400_000),
    }
    print(f"{CELLS:,} cells; milliseconds, as the median of {OPENINGS} openings unless marked\n")
    print(
        "| Positions | Cells drawn, first opening | Cells drawn | Audit shown, first opening "
        "| Audit shown | A frame while panning | Redraw after a pan |\n|" + "---|" * 7
    )
    for label, content in networks.items():
        url = f"{stack.url}/networks/{account.api.upload(content, channels='1-62')}/"
        openings = [open_once(browser, url, cookies) for _ in range(OPENINGS)]
        first = openings[0]
        usual = {name: statistics.median(each[name] for each in openings) for name in first}
        row = [first["drawn"], usual["drawn"], first["audited"], usual["audited"]]
        row += [usual["frame"], usual["redraw"]]
        print(f"| {label} | {' | '.join(f'{value:,.0f}' for value in row)} |")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        stack = Stack(folder)
        try:
            stack.serve(workers=0)
            measure(launch(playwright), stack, stack.new_user())
        finally:
            stack.stop()


if __name__ == "__main__":
    main()
