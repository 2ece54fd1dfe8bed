"""Synthetic networks for the browser tests, and ways to reach their pages."""

import csv
import io
import re

from playwright.sync_api import expect

from tests.browser.driving import follow, press, settle

# Enough work for these small networks, and the same plan every time.
QUICKLY = {"steps": 20_000, "threads": 1}
CONFIRM = re.compile(r"^Import \d")


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def read_plan(content):
    rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    return {row["cell"]: row["channels"] for row in rows}


def town():
    """Four sites of three sectors in a row, from west to east.

    The current plan breaks one rule of the preset `gsm`: A1 and A2 are on adjacent channels.
    """
    rows = [
        {
            "cell": f"{site}{sector + 1}",
            "site": site,
            "lat": 52.0,
            "lon": 13 + 0.02 * place,
            "azimuth": 120 * sector,
            "erlangs": 4 + place,
            "channels": f"{1 + 6 * place + 2 * sector} {31 + 6 * place + 2 * sector}",
        }
        for place, site in enumerate("ABCD")
        for sector in range(3)
    ]
    rows[1]["channels"] = "2 33"
    return rows


def grid(side=5):
    """As the paper's network: plain positions, mean and deviation, and no current plan."""
    return [
        {
            "cell": f"{column}-{row}",
            "x": 25 * column,
            "y": 25 * row,
            "traffic_mean": 8 + 3 * row + column,
            "traffic_sd": 3,
        }
        for column in range(side)
        for row in range(side)
    ]


def upload_town(account, rows=None, **rules):
    return account.api.upload(as_csv(rows or town()), channels="1-56", **rules)


def finished_run(account, network, **options):
    run = account.api.start_run(network, **QUICKLY | options)
    return account.api.wait_for_end(f"runs/{run}/")


def visit(page, address):
    page.goto(address)
    settle(page)


def drop(page, files, at="/imports/"):
    """`files` gives each file's bytes by its name."""
    page.goto(at)
    transfer = page.evaluate_handle(
        """(files) => {
            const transfer = new DataTransfer();
            for (const [name, bytes] of files) {
                transfer.items.add(new File([new Uint8Array(bytes)], name));
            }
            return transfer;
        }""",
        [[name, list(content)] for name, content in files.items()],
    )
    page.dispatch_event(".dropzone", "drop", {"dataTransfer": transfer})
    page.get_by_role("heading", name="Check the files").wait_for()
    settle(page)


def confirm(page, label=CONFIRM):
    """Confirms an import, and returns the network's id."""
    page.get_by_role("button", name=label).click()
    page.wait_for_url(re.compile(r"/networks/\d+/(#.*)?$"))
    settle(page)
    return page.url.split("/")[4]


def start_quick_run(page, wish=None):
    """Sends the run form that is open, and waits for the findings."""
    if wish:
        page.get_by_role("radio", name=wish).check()
    page.get_by_text("Advanced").click()
    page.get_by_label("Search steps").fill(str(QUICKLY["steps"]))
    page.get_by_label("Threads").fill("1")
    page.get_by_role("button", name="Start the run").click()
    page.get_by_role("heading", name="How the search went").wait_for(timeout=240_000)
    settle(page)


def pick(page, name):
    """Finds a cell by the search box, and returns its card."""
    settle(page)
    page.get_by_label("Find a cell").fill(name)
    page.keyboard.press("Enter")
    card = page.get_by_role("region", name="Picked cell")
    expect(card.get_by_role("heading", level=2)).to_contain_text(name)
    settle(page)  # Its clashes come later, and move its buttons.
    return card


def adopt(page, button="Adopt as current"):
    """Returns what the question said."""
    press(page, button)
    dialog = page.get_by_role("dialog")
    question = dialog.inner_text()
    follow(dialog.get_by_role("button", name="Adopt"))
    return question


def count(page, name):
    return page.locator(f"[data-count={name}] dd")


def figure(page, name):
    return page.locator(f"[data-figure={name}] .value > span:first-child")


def legend(page):
    settle(page)
    items = page.locator(".legend ul:not(.marks) li").all_inner_texts()
    return dict(item.rsplit("\n", 1) for item in items)


def selection(page):
    return page.get_by_role("group", name="Selection")


def let_the_map_rest(page):
    """A map takes up a new size, or starts a zoom, only with the next frame."""
    settle(page)
    page.evaluate(
        """async () => {
            await document.fonts.ready;
            await new Promise(requestAnimationFrame);
            await new Promise(requestAnimationFrame);
        }"""
    )
    page.locator(".leaflet-zoom-anim, .leaflet-pan-anim").first.wait_for(state="detached")


def pixels_of(page, colour, map_number=0):
    """How many pixels of a map's cells have this colour, and their middle on the page."""
    let_the_map_rest(page)
    return (
        page.locator(".map .leaflet-overlay-pane canvas")
        .nth(map_number)
        .evaluate(
            """(canvas, colour) => {
            const wanted = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
            const { width, height } = canvas;
            const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
            let [count, x, y] = [0, 0, 0];
            for (let at = 0; at < data.length; at += 4) {
                if (data[at + 3] < 255 || wanted.some((part, i) => data[at + i] !== part)) continue;
                count++;
                x += (at / 4) % width;
                y += Math.floor(at / 4 / width);
            }
            const box = canvas.getBoundingClientRect();
            return { count, x: box.left + x / count, y: box.top + y / count };
        }""",
            colour,
        )
    )
