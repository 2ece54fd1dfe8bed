"""Makes the manual's pictures in docs/pictures/, by doing the guide's jobs in a browser.

    python -m tests.browser.pictures

It needs Chromium and pngquant. It starts a server of its own, with no street map,
and uses only the example networks: the paper's, and synthetic ones.
"""

import csv
import io
import subprocess
import tempfile

from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import follow, launch, sign_in
from tests.browser.networks import adopt, as_csv, drop, let_the_map_rest, pick, visit
from tests.stack import PATIENCE_SECONDS, ROOT, Stack, wait_for

FOLDER = ROOT / "docs" / "pictures"
WINDOW = {"width": 1440, "height": 900}
# A budget in steps gives the same plans however busy the machine is.
SEARCH = {"steps": 300_000, "threads": 1}


def save(page, name):
    let_the_map_rest(page)
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur()")
    # With a palette, the file is a third of the size.
    subprocess.run(
        ["pngquant", "--force", "--strip", "--nofs", "--output", FOLDER / f"{name}.png", "-"],
        input=page.screenshot(animations="disabled"),
        check=True,
    )


def example(api, words):
    def look():
        return api.get("networks/", params={"search": words}).json()["results"]

    return wait_for(look, f"the example {words}")[0]["id"]


def finished_run(api, network, **options):
    return api.wait_for_end(f"runs/{api.start_run(network, **SEARCH, **options)}/")


def cells_of(api, network):
    text = api.get(f"networks/{network}/cells.csv").content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def show_the_papers_method(page, api):
    for name, words in (("clusters", "Zhongli"), ("paper", "150 stations")):
        visit(page, f"/runs/{finished_run(api, example(api, words))['id']}/")
        save(page, name)


def import_a_table(page, api):
    """The live example under an operator's own titles, with one slip of the keyboard."""
    titles = {
        "cell": "Cell Name",
        "site": "Site ID",
        "lat": "Latitude",
        "lon": "Longitude",
        "azimuth": "Dir",
        "erlangs": "BH Traffic (Erl)",
        "channels": "ARFCNs",
    }
    cells = cells_of(api, example(api, "live GSM"))
    rows = [{title: cell[name] for name, title in titles.items()} for cell in cells]
    rows[17]["Dir"] = "12O?"
    drop(page, {"synthetic-cells.csv": as_csv(rows)})
    page.get_by_role("heading", name="cannot be read").wait_for()
    save(page, "import")


def audit_and_improve(page, api):
    network = example(api, "live GSM")
    visit(page, f"/networks/{network}/")
    pick(page, page.locator("[data-cell]").first.get_attribute("data-cell"))
    save(page, "audit")

    run = finished_run(api, network, max_retunes="10%", name="March retune")
    visit(page, f"/runs/{run['id']}/")
    save(page, "run")
    return network, run["plan"]


def roll_out_and_refresh(page, api, network, plan):
    before = cells_of(api, network)
    visit(page, f"/plans/{plan}/")
    adopt(page)
    visit(page, f"/plans/{plan}/hand-over/")
    page.get_by_text("Over several nights").click()
    page.get_by_label("Cells in a wave").fill("15")
    follow(page.get_by_role("button", name="Cut into waves"))
    page.get_by_role("slider").press("ArrowRight")
    expect(page.locator("#waves")).to_have_attribute("aria-busy", "false")
    save(page, "waves")

    # Next week's export has the first wave on air, and one retune that nobody planned.
    waves = [wave["cells"] for wave in api.get(f"plans/{plan}/waves/").json()["waves"]]
    after = {cell["cell"]: cell for cell in cells_of(api, network)}
    export = [after[cell["cell"]] if cell["cell"] in waves[0] else cell for cell in before]
    other = next(cell for cell in export if not any(cell["cell"] in wave for wave in waves))
    other["channels"] = " ".join(["62", *other["channels"].split()[1:]])
    drop(page, {"synthetic-week-2.csv": as_csv(export)}, f"/networks/{network}/import/")
    follow(page.get_by_role("button", name="These files are the whole network now"))
    follow(page.get_by_role("button", name="Refresh the network"))
    save(page, "drift")


def rank_blocks(page, api):
    visit(page, f"/networks/{example(api, 'live GSM')}/studies/")
    follow(page.get_by_role("link", name="Blocks for a new carrier"))
    page.get_by_label("New carrier").select_option("1.4")
    page.get_by_label("Search time").fill("1")
    follow(page.get_by_role("button", name="Start the study"))
    expect(page.get_by_role("heading", level=1)).to_contain_text("Finished")
    save(page, "blocks")


def audit_pcis(page, api):
    visit(page, f"/networks/{example(api, 'LTE')}/#colour=confusion")
    save(page, "pcis")


def main():
    FOLDER.mkdir(exist_ok=True)
    expect.set_options(timeout=PATIENCE_SECONDS * 1000)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        stack = Stack(folder)
        try:
            account = stack.serve().new_user(administrator=True)
            page = launch(playwright).new_page(base_url=stack.url, viewport=WINDOW)
            page.set_default_timeout(PATIENCE_SECONDS * 1000 / 2)
            sign_in(page, account)
            api = account.api
            show_the_papers_method(page, api)
            import_a_table(page, api)
            audit_pcis(page, api)
            network, plan = audit_and_improve(page, api)
            rank_blocks(page, api)
            roll_out_and_refresh(page, api, network, plan)
        finally:
            stack.stop()


if __name__ == "__main__":
    main()
