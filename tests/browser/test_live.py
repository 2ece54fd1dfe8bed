"""A day on a live GSM network that hops, and on an LTE one: from the file and back into it."""

import csv
import io
import re

from playwright.sync_api import expect

from tests.browser.driving import assert_accessible, download, follow
from tests.browser.networks import (
    adopt,
    as_csv,
    confirm,
    count,
    drop,
    figure,
    legend,
    pick,
    start_quick_run,
    town,
    visit,
)

NEIGHBOURS = "cell,neighbour\nB1,A1\nB1,C1\n"


def hopping_town():
    """A1 and C1 share BCCH and BSIC, and both are neighbours of B1. D3 has no channels yet."""
    rows = [
        {"Cell Name": row["cell"], "Site": row["site"], "Lat": row["lat"], "Lon": row["lon"]}
        | {"Azimuth": row["azimuth"], "BCCH": 1 + 2 * place, "BSIC": 20 + place % 8, "TCH": ""}
        | {"Hopping": "RF", "MA List": "40 42 44 46 48 50", "HSN": 1 + place // 3}
        | {"MAIO": 2 * (place % 3), "Remark": f"Note {place}"}
        for place, row in enumerate(town())
    ]
    rows[6] |= {"BCCH": 1, "BSIC": 20}
    rows[11] |= dict.fromkeys(("BCCH", "BSIC", "Hopping", "MA List", "HSN", "MAIO"), "")
    return rows


def table_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_a_gsm_network_that_hops_is_imported_mended_and_handed_over(page, faults):
    rows = hopping_town()
    drop(page, {"town.csv": as_csv(rows), "neighbours.csv": NEIGHBOURS.encode()})
    expect(page.get_by_role("button", name="Import 12 cells")).to_be_disabled()
    expect(page.get_by_label("How BSICs are written")).to_be_visible()
    page.get_by_role("button", name="Off: they are left out").click()
    expect(page.get_by_label("Cells that today's plan leaves out")).to_have_value("off")
    expect(page.get_by_text("The spectrum will be")).to_contain_text("21,40,42,44,46,48,50")
    network = confirm(page)

    expect(figure(page, "violations")).to_have_text("1")
    expect(page.get_by_text("1 cell is off, and left out of all figures")).to_be_visible()
    page.locator("[data-figure=ambiguous_bsics]").click()
    assert legend(page) == {"Same BCCH and BSIC": "2", "Cannot tell them apart": "1", "Clean": "9"}
    card = pick(page, "C1")
    expect(card).to_contain_text("Synthesised, MA 40 42 44 46 48 50, HSN 3, MAIO 0")
    expect(card.get_by_role("table", name="Neighbours")).to_contain_text(re.compile(r"B1\s*1.4 km"))

    card.get_by_role("button", name="Change the hopping").click()
    page.get_by_label("MAIOs").fill("x")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_label("MAIOs")).to_be_focused()
    assert_accessible(page)
    assert all("400" in fault for fault in faults)
    faults.clear()
    page.keyboard.press("Escape")
    card.get_by_role("button", name="Change the BSIC").click()
    follow(page.get_by_role("button", name="Use BSIC 27"))
    expect(figure(page, "ambiguous_bsics")).to_have_text("0")

    follow(page.get_by_role("link", name="New run"))
    start_quick_run(page, "Mend the violations only")
    expect(count(page, "retunes")).to_have_text("0")
    assert legend(page) == {"BSIC changed, same channels": "1", "Unchanged": "11"}
    adopt(page)
    follow(page.get_by_role("link", name="Hand over", exact=True))
    expect(count(page, "stale")).to_have_text("1")
    assert_accessible(page)

    (change,), (undoing,) = (
        table_of(download(page, page.get_by_role("link", name=f"{title} list as CSV")))
        for title in ("Change", "Rollback")
    )
    assert (change["old_bcc"], undoing["new_bcc"]) == ("0", "0")
    written = table_of(download(page, page.get_by_role("button", name="Your own table")))
    changed = next(row for row in rows if row["Cell Name"] == change["cell"])
    changed["BSIC"] = f"2{change['new_bcc']}"
    assert written == table_of(as_csv(rows))

    visit(page, f"/networks/{network}/history/")
    adopt(page, "Go back to this")
    visit(page, f"/networks/{network}/")
    expect(figure(page, "ambiguous_bsics")).to_have_text("1")


def test_an_lte_table_is_recognised_and_a_study_shows_what_each_change_buys(page):
    rows = [
        {name: row[name] for name in ("cell", "site", "lat", "lon", "azimuth")}
        | {"EARFCN": 1300, "PCI": place}
        for place, row in enumerate(town())
    ]
    rows[6]["PCI"], rows[11]["PCI"] = 0, ""
    drop(page, {"lte.csv": as_csv(rows), "neighbours.csv": NEIGHBOURS.encode()})
    expect(page.get_by_label("What to plan").locator(":checked")).to_contain_text("PCIs for LTE")
    expect(page.get_by_label("Channels", exact=True)).to_be_hidden()
    expect(page.get_by_text("a current plan for 11 cells")).to_be_visible()
    page.get_by_role("button", name="Planned: a run gives").click()
    confirm(page)

    expect(figure(page, "pci_confusions")).to_have_text("1")
    assert legend(page) == {"Residue 0": "4", "Residue 1": "4", "Residue 2": "3", "No PCI": "1"}
    expect(pick(page, "C1")).to_contain_text("so B1 cannot tell them apart")
    assert_accessible(page)

    follow(page.get_by_role("link", name="New run"))
    follow(page.get_by_role("link", name="See what each number buys"))
    page.get_by_label("Caps").fill("1")
    page.get_by_label("Search time").fill("0.2")
    page.get_by_role("button", name="Start the study").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Finished", timeout=240_000)
    expect(page.get_by_role("img", name="Interference against PCI changes")).to_be_visible()
    follow(page.get_by_role("link", name="Open the plan for 1"))
    expect(figure(page, "violations")).to_have_text("0")
    expect(count(page, "retunes")).to_have_text("1")
    assert legend(page) == {"New on air": "1", "PCI changed": "1", "Unchanged": "10"}
