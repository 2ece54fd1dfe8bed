"""From signing in to a downloaded plan."""

import re

from playwright.sync_api import expect

from tests.browser.driving import assert_accessible, download, follow, sign_in
from tests.browser.networks import as_csv, figure, grid, read_plan, start_quick_run


def test_a_planner_uploads_stations_runs_and_downloads_the_plan(open_page, account):
    page, cells = open_page(), grid()
    sign_in(page, account)
    follow(page.get_by_role("link", name="Import", exact=True))
    file = {"name": "grid.csv", "mimeType": "text/csv", "buffer": as_csv(cells)}
    page.set_input_files("#files", file)
    page.get_by_role("button", name=re.compile(r"Import \d")).click()

    expect(page.get_by_role("heading", name="No current plan yet")).to_be_visible()
    expect(page.locator(".map")).to_have_attribute("data-drawn", str(len(cells)))
    assert_accessible(page)
    follow(page.get_by_role("link", name="Make a plan"))
    start_quick_run(page)

    expect(page.locator(".map")).to_have_attribute("data-drawn", str(len(cells)))
    bars = page.get_by_role("group", name="Cells by Carriers gained or lost").get_by_role("button")
    assert sum(int(bar.get_attribute("title").split()[0]) for bar in bars.all()) == len(cells)
    page.get_by_text("Export").click()
    plan = read_plan(download(page, page.get_by_role("link", name="Plan as CSV")))
    assert list(plan) == [cell["cell"] for cell in cells]
    carriers = sum(len(channels.split()) for channels in plan.values())
    expect(figure(page, "carriers")).to_have_text(str(carriers))
