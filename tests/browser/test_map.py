"""The map, its tools, and what takes its place."""

from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.browser.driving import address, assert_accessible, follow
from tests.browser.networks import (
    as_csv,
    figure,
    finished_run,
    grid,
    legend,
    let_the_map_rest,
    pick,
    pixels_of,
    read_plan,
    selection,
    town,
    upload_town,
    visit,
)
from tests.stack import wait_for

CO_CHANNEL_BCCH = "#72220a"
ADJACENT_CHANNEL = "#4d9bd1"


@pytest.fixture(scope="module")
def network(account):
    return upload_town(account)


@pytest.fixture(scope="module")
def paper_runs(account):
    network = account.api.upload(as_csv(grid()), preset="paper", radius="20,30,50")
    return [finished_run(account, network, cluster_size=7, alpha=alpha) for alpha in (1, 1000)]


def test_a_channel_lights_its_users_and_a_click_shows_a_cells_clashes(page, network):
    visit(page, f"/networks/{network}/")
    page.get_by_role("combobox", name="Channel").select_option("1")
    assert legend(page) == {"Co-channel, as BCCH": "1", "Adjacent channel": "1"}
    north, south_east = pixels_of(page, CO_CHANNEL_BCCH), pixels_of(page, ADJACENT_CHANNEL)
    assert north["y"] < south_east["y"]
    assert north["x"] < south_east["x"]

    page.mouse.click(south_east["x"], south_east["y"])
    card = page.get_by_role("region", name="Picked cell")
    expect(card).to_contain_text("A2 on 2 and A1 on 1 must be 2 apart")
    expect(card).to_contain_text("4 Erl")
    expect(page.locator(".legend")).to_contain_text("Breaks a rule with it")
    assert pixels_of(page, "#d55e00")["count"] > 0
    assert_accessible(page)


def test_back_and_a_shared_link_show_the_same_cell_colouring_and_view(page, network):
    visit(page, f"/networks/{network}/")
    page.get_by_label("Colour").select_option("BCCH")
    card = pick(page, "B2")
    let_the_map_rest(page)
    at_first = address(page)
    page.get_by_role("button", name="Zoom out").click()  # The card must not cover it.
    expect(page).not_to_have_url(at_first)
    page.get_by_label("Colour").select_option("One colour")
    drawn, shared = pixels_of(page, "#2f7fb8"), address(page)

    page.get_by_role("button", name="Table").click()
    follow(page.get_by_role("link", name="Rules", exact=True).first)
    expect(page.get_by_label("Blocked channels")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("table", name="Cells", exact=True)).to_be_visible()
    expect(card).to_contain_text("B2")

    page.goto("about:blank")
    visit(page, shared)
    expect(page.get_by_label("Colour")).to_have_value("plain")
    expect(card).to_contain_text("B2")
    assert pixels_of(page, "#2f7fb8") == pytest.approx(drawn, rel=0.1)


def test_blocking_is_coloured_by_its_share_of_the_traffic(page, account):
    rows = [row | {"erlangs": 20 if row["cell"] == "A1" else 3} for row in town()]
    visit(page, f"/networks/{upload_town(account, rows)}/#colour=blocking")
    assert legend(page) == {"10% or more": "1", "Under 1%": "11"}


def test_an_outline_stands_in_for_tiles_and_cells_off_the_map_are_counted(page, account):
    rows = town()
    rows[-1] |= {"site": "E", "lat": "", "lon": ""}
    visit(page, f"/networks/{upload_town(account, rows)}/")
    expect(page.locator(".legend")).to_contain_text("Without a position: 1 cell")
    expect(page.get_by_text("Outline: Natural Earth")).to_be_visible()


def test_a_single_cluster_is_drawn_only_when_asked_for(page, account):
    run = finished_run(account, upload_town(account, town()[:3]))
    visit(page, f"/runs/{run['id']}/")
    expect(page.get_by_role("button", name="1 cluster")).to_be_visible()
    expect(page.get_by_role("checkbox", name="Clusters")).not_to_be_checked()
    page.get_by_role("checkbox", name="Clusters").check()
    expect(page.locator(".legend")).to_contain_text("Cluster, in coupling order")


def test_a_run_shows_its_clusters_and_each_bar_selects_its_cells(page, account, paper_runs):
    run = paper_runs[0]
    visit(page, f"/runs/{run['id']}/")
    expect(page.get_by_text("“before” is the demand D")).to_be_visible()
    expect(page.locator(".legend")).to_contain_text("Cluster, in coupling order")
    expect(page.locator(".legend")).to_contain_text("Boundary cell")
    expect(figure(page, "blocking")).to_be_visible()

    histogram = account.api.get(f"runs/{run['id']}/compare/").json()["gain_histogram"]
    bars = page.get_by_role("group", name="Cells by Carriers gained or lost")
    for gain, cells in histogram.items():
        label = f"{int(gain):+}".replace("-", "\N{MINUS SIGN}").replace("+0", "0")
        bars.locator(f'[data-label="{label}"]').click()
        expect(selection(page)).to_contain_text(f"{cells} cell")
    selection(page).get_by_role("button", name="Clear").click()

    for colouring in ("Cluster", "BCCH", "Carriers gained", "Interference", "Blocking"):
        page.get_by_label("Colour").select_option(colouring)
        expect(page.locator(".legend summary")).not_to_be_empty()
    assert sum(map(int, legend(page).values())) == 25

    plan = read_plan(account.api.get(f"runs/{run['id']}/plan.csv").content)
    expect(pick(page, "2-2").locator(".chip")).to_have_text(plan["2-2"].split())


def test_compared_maps_move_together_and_different_rules_are_told(page, paper_runs):
    first, second = paper_runs
    visit(
        page, f"/networks/{first['network']}/compare/?before={first['plan']}&after={second['plan']}"
    )
    expect(page.get_by_text("The two runs had different rules")).to_be_visible()
    page.get_by_label("Colour").select_option("One colour")
    start = [pixels_of(page, "#2f7fb8", side)["y"] for side in (0, 1)]
    page.get_by_role("application", name="Map of the plan before").press("ArrowUp")
    wait_for(lambda: pixels_of(page, "#2f7fb8", 1)["y"] > start[1] + 40, "the other map", 30)
    assert pixels_of(page, "#2f7fb8", 0)["y"] > start[0] + 40

    page.get_by_role("button", name="Show all cells").first.click()
    page.get_by_role("button", name="Select area").click()
    page.keyboard.press("Enter")
    expect(selection(page)).to_contain_text("25 cells selected")


def test_a_network_without_positions_gets_a_table_that_pages_sorts_and_filters(page, account):
    rows = [{"cell": f"c{n}", "erlangs": n, "channels": 1 + n % 7} for n in range(1, 61)]
    visit(page, f"/networks/{account.api.upload(as_csv(rows), channels='1-20')}/")
    expect(page.get_by_text("No positions, so no map")).to_be_visible()
    table = page.get_by_role("table", name="Cells", exact=True)
    names = table.locator("tbody td:first-child")
    expect(names).to_have_count(50)
    page.get_by_role("button", name="Next page of cells").press("Enter")
    expect(names).to_have_text([f"c{n}" for n in range(51, 61)])
    table.get_by_role("button", name="Traffic").press("Enter")
    expect(names.first).to_have_text("c60")
    page.get_by_label("Filter the cells").fill("C5")
    expect(names).to_have_text([f"c{n}" for n in (*range(59, 49, -1), 5)])
    page.get_by_label("Filter the cells").fill("")

    page.get_by_role("button", name="Channel 3:").click()
    expect(names).to_have_count(Counter(row["channels"] for row in rows)[3])
    assert_accessible(page)


def test_the_keyboard_reaches_a_cell_an_area_and_the_charts(open_page, cookies, network):
    page = open_page(storage_state=cookies, width=768)
    visit(page, f"/networks/{network}/")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    card = pick(page, "C3")
    expect(card).to_be_focused()
    assert_accessible(page)
    page.keyboard.press("Escape")
    expect(page.get_by_label("Find a cell")).to_be_focused()
    let_the_map_rest(page)

    page.get_by_role("button", name="Show all cells").press("Enter")
    page.get_by_role("button", name="Select area").press("Enter")
    page.keyboard.press("Enter")
    expect(selection(page)).to_contain_text(f"{len(town())} cells selected")

    page.get_by_role("button", name="Channel 1:").focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    expect(page.locator(".legend")).to_contain_text("Channel 2")


def test_a_failed_request_is_told_and_the_map_stays(page, network, faults):
    page.route("**/findings.json", lambda route: route.abort())
    visit(page, f"/networks/{network}/")
    expect(page.get_by_role("alert")).to_contain_text("The server does not answer")
    expect(pick(page, "A1")).to_contain_text("4 Erl")
    assert len(faults) == 1
    faults.clear()
