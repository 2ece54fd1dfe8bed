"""A planner's whole job, from the audit to the hand-over."""

import io
import json
import re
import zipfile

from playwright.sync_api import expect

from tests.browser.driving import assert_accessible, download, follow
from tests.browser.networks import (
    adopt,
    as_csv,
    count,
    figure,
    finished_run,
    grid,
    let_the_map_rest,
    pick,
    pixels_of,
    read_plan,
    selection,
    start_quick_run,
    town,
    upload_town,
    visit,
)

BREAKS_A_RULE = "#c24a10"


def exported(page, what):
    menu = page.locator(".menu", has_text="Export")
    if menu.get_attribute("open") is None:
        menu.locator("summary").click()
    return download(page, menu.get_by_role("link", name=what))


def test_audit_run_compare_adopt_and_go_back(page, account):
    network = upload_town(account)
    visit(page, f"/networks/{network}/")
    expect(figure(page, "violations")).to_have_text("1")
    expect(page.locator("[data-figure=interference]")).to_contain_text("estimated")
    expect(page.locator("[data-figure=neighbours_co_channel]")).to_contain_text("estimated")
    assert pixels_of(page, BREAKS_A_RULE)["count"] > 0
    page.get_by_role("button", name="On a site").click()
    expect(selection(page)).to_contain_text("2 cells")
    assert_accessible(page)

    follow(page.get_by_role("link", name="New run"))
    assert_accessible(page)
    start_quick_run(page)
    expect(figure(page, "violations")).to_have_text("0")
    # The form comes with a cap of 10%, and the page opens on what was retuned.
    expect(count(page, "retunes")).to_have_text(re.compile("^[12]$"))
    expect(page.get_by_label("Colour")).to_have_value("changed")
    expect(page.get_by_role("checkbox", name="Clusters")).to_have_count(0)
    expect(page.get_by_role("heading", name="Carriers gained and lost")).to_have_count(0)
    expect(page.get_by_role("table", name="Cost after each stage")).to_contain_text("the search")
    assert_accessible(page)
    new_plan = read_plan(exported(page, "Plan as CSV"))
    old_plan = {row["cell"]: row["channels"] for row in town()}

    follow(page.locator(".panel").get_by_role("link", name="Compare"))
    violations = page.locator("tr[data-figure=violations] td")
    expect(violations).to_have_text(["1", "0", "\N{MINUS SIGN}1 (\N{MINUS SIGN}100%)"])
    page.get_by_label("Colour").select_option("Violations and clashes")
    assert [pixels_of(page, BREAKS_A_RULE, side)["count"] > 0 for side in (0, 1)] == [True, False]
    assert_accessible(page)
    expect(page.get_by_role("table", name="Changes")).to_contain_text(re.compile("was (1 31|2 33)"))

    page.go_back()
    adopt(page)
    expect(page.get_by_role("heading", name="Audit of the current plan")).to_be_visible()
    expect(figure(page, "violations")).to_have_text("0")
    assert read_plan(exported(page, "Plan as CSV")) == new_plan

    follow(page.get_by_role("link", name="Plans", exact=True))
    assert_accessible(page)
    follow(page.get_by_role("navigation", name="Network").get_by_role("link", name="History"))
    adopt(page, "Go back to this")
    follow(page.get_by_role("link", name="Audit"))
    expect(figure(page, "violations")).to_have_text("1")
    assert read_plan(exported(page, "Plan as CSV")) == old_plan


def test_replanning_an_area_leaves_locked_cells_and_all_outside_it_alone(page, account):
    visit(page, f"/networks/{upload_town(account)}/")
    site_a = pixels_of(page, BREAKS_A_RULE)
    card = pick(page, "A1")
    card.get_by_role("button", name="Lock").click()
    expect(card).to_contain_text("Locked")
    card.get_by_role("button", name="Close").click()
    let_the_map_rest(page)
    page.get_by_role("button", name="Show all cells").click()

    page.get_by_role("button", name="Select area").click()
    page.mouse.move(site_a["x"] + 70, site_a["y"] - 100)
    page.mouse.down()
    page.mouse.move(2, site_a["y"] + 100)
    page.mouse.up()
    expect(selection(page)).to_contain_text("3 cells selected")
    follow(page.get_by_role("button", name="Re-plan these"))
    expect(page.get_by_role("heading", name="Re-plan 3 cells")).to_be_visible()
    start_quick_run(page)

    expect(figure(page, "violations")).to_have_text("0")
    plan = read_plan(exported(page, "Plan as CSV"))
    changed = {row["cell"] for row in town() if plan[row["cell"]] != row["channels"]}
    assert {"A2"} <= changed <= {"A2", "A3"}
    follow(page.get_by_role("link", name="Continue from here"))
    expect(page.get_by_role("heading", name="Re-plan 3 cells")).to_be_visible()


def test_a_carrier_changed_by_hand_makes_a_new_plan_and_leaves_the_run(page, account):
    run = finished_run(account, upload_town(account))
    before = read_plan(account.api.get(f"runs/{run['id']}/plan.csv").content)
    visit(page, f"/runs/{run['id']}/")
    pick(page, "B2").get_by_role("button", name="Change a carrier").click()
    dialog = page.get_by_role("dialog")
    dialog.get_by_label("Carrier").select_option(index=1)
    assert_accessible(page)
    worst = dialog.get_by_role("row").last
    channel, violations = worst.locator("th, td").all_inner_texts()[:2]
    follow(worst.get_by_role("button"))

    expect(page.get_by_role("heading", level=1)).to_contain_text(f"to {channel}")
    expect(figure(page, "violations")).to_have_text(str(int(violations)))
    expect(page.get_by_role("region", name="Picked cell")).to_contain_text("must be")
    assert_accessible(page)
    bcch = before["B2"].split()[0]
    assert read_plan(exported(page, "Plan as CSV")) == before | {"B2": f"{bcch} {channel}"}
    assert read_plan(account.api.get(f"runs/{run['id']}/plan.csv").content) == before


def test_changing_a_carrier_opens_on_the_one_at_fault(page, account):
    rows = town()
    rows[1]["channels"] = "3 32"
    visit(page, f"/networks/{upload_town(account, rows)}/")
    card = pick(page, "A2")
    expect(card.get_by_role("heading", name="Violations", exact=True)).to_be_visible()
    card.get_by_role("button", name="Change a carrier").click()
    chosen = page.get_by_role("dialog").locator("option:checked")
    expect(chosen).to_have_text("TCH, now on 32")


def test_a_run_shows_its_progress_and_stops_with_its_best_plan(page, account):
    network = account.api.upload(
        as_csv(grid(8)), preset="paper", radius="30,50,80", channels="1-30"
    )
    page.goto(f"/runs/{account.api.start_run(network, seconds=600, threads=1)}/")
    expect(page.get_by_role("img", name="Cost against Seconds")).to_be_visible(timeout=240_000)
    expect(page.locator("[data-cost]")).not_to_have_text("\N{EN DASH}")
    expect(page.get_by_text("No worker is alive")).to_be_hidden()
    assert_accessible(page)
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.get_by_text("It was stopped, and kept its best plan.")).to_be_visible()
    expect(figure(page, "violations")).to_be_visible()

    follow(page.get_by_role("link", name="Continue from here"))
    start_quick_run(page)
    stages = page.get_by_role("table", name="Cost after each stage")
    expect(stages).to_contain_text("The plan that it started from")
    follow(page.get_by_role("link", name="Runs"))
    expect(page.get_by_role("table", name="Runs").locator("tbody tr")).to_have_count(2)
    assert_accessible(page)


def test_exports_and_the_report_keep_names_as_text(page, account):
    markup = '<img src="x" onerror="alert(1)">'
    names = [markup, "=A1", "0101"]
    rows = town()
    for row, name in zip(rows, names, strict=False):
        row["cell"] = name
    visit(page, f"/networks/{upload_town(account, rows, name=markup)}/")
    expect(page.get_by_role("table", name="Worst cells")).to_contain_text(markup)
    spot = pixels_of(page, BREAKS_A_RULE)
    page.mouse.move(spot["x"] - 12, spot["y"] - 14)
    expect(page.locator(".leaflet-tooltip")).to_contain_text(markup)
    expect(pick(page, "=A1")).to_contain_text(f"=A1 on 2 and {markup} on 1")

    features = json.loads(exported(page, "Plan as GeoJSON"))["features"]
    assert [feature["properties"]["cell"] for feature in features[:3]] == names
    assert b"<img" not in exported(page, "Plan as KML")
    with zipfile.ZipFile(io.BytesIO(exported(page, "Plan as XLSX"))) as workbook:
        assert b"<f>" not in workbook.read("xl/worksheets/sheet1.xml")

    follow(page.get_by_role("link", name="Printable report"))
    expect(page.get_by_role("table", name="Headline figures")).to_contain_text("Violations")
    expect(page.get_by_role("group", name="Carriers by Channel")).to_be_visible()
    assert pixels_of(page, BREAKS_A_RULE)["count"] > 0
    assert_accessible(page)
    expect(page.locator("main img")).to_have_count(0)
    page.emulate_media(media="print")
    expect(page.get_by_role("navigation", name="Network")).to_be_hidden()


def test_a_comparison_fits_a_phone(open_page, cookies, account):
    network = upload_town(account)
    finished_run(account, network)
    page = open_page(storage_state=cookies, width=390)
    visit(page, f"/networks/{network}/compare/")
    assert_accessible(page)
    table = page.get_by_role("region", name="Figures")
    assert table.evaluate("(box) => box.scrollWidth <= box.clientWidth")
