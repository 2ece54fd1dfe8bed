"""From dropped files, through the preview, to a network."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import assert_accessible, download, settle
from tests.browser.networks import CONFIRM, confirm, drop
from tests.shared_data import data_path

MESSY = (
    "Frequenzplan Süd;;;;;\n"
    "Zelle;Betreiber;Rechtswert;Hochwert;Keule;BCCH\n"
    "<b>0101A;Wir;477278;5551002;0;12\n"
    "0101B;Wir;477278;5551002;120;14\n"
    "0102A;Wir;478553;5552016;30;03-Mar\n"
    "9001A;Andere;479000;5553000;0;70\n"
).encode("cp1252")


def tick(page, label):
    """Once the page has stopped moving."""
    box = page.get_by_role("checkbox", name=re.compile(label))
    box.wait_for()
    settle(page)
    box.check()


def test_the_template_takes_one_drop_and_one_click_and_files_can_be_added_later(page, account):
    page.goto("/imports/")
    assert_accessible(page)
    drop(page, {"Mine.xlsx": download(page, page.get_by_role("link", name="Excel"))})
    network = confirm(page)

    plan = b"CELL\tBCCHNO\nEXAMPLE-C\t40\nGone\t1\n"
    drop(page, {"plan.txt": plan}, f"/networks/{network}/import/")
    expect(page.get_by_text("1 name: Gone")).to_be_visible()
    confirm(page, "Add to the network")

    assert account.api.get(f"networks/{network}/").json()["name"] == "Mine"
    assert account.api.get(f"networks/{network}/cells.csv").text.split()[-1].endswith(",40")


def test_a_messy_file_is_corrected_in_the_preview(page, account, faults):
    drop(page, {"Süd.csv": MESSY})
    expect(page.get_by_role("group", name="Question")).to_contain_text("Which coordinate system")
    expect(page.get_by_role("region", name="Faulty rows")).to_contain_text("03-Mar")
    assert_accessible(page)

    page.get_by_role("button", name="Choose the coordinate system").click()
    page.keyboard.type("EPSG:1\n")
    expect(page.locator(".errorlist")).to_contain_text("no known coordinate system")
    assert "400" in faults.pop()
    settle(page)
    page.get_by_label("Coordinate system").fill("EPSG:25832")
    page.keyboard.press("Enter")
    page.get_by_label("Read Keule as").select_option("Azimuth")
    tick(page, "Wir")
    expect(page.locator(".import-map")).to_have_attribute("data-drawn", "2")
    expect(page.get_by_role("region", name="The first cells")).to_contain_text("<b>0101A")
    expect(page.get_by_role("button", name=CONFIRM)).to_be_disabled()
    tick(page, "Skip the faulty row")
    expect(page.get_by_role("button", name="Import 2 cells")).to_be_enabled()
    assert_accessible(page)
    page.get_by_label("Channels", exact=True).fill("1-24")
    network = confirm(page)

    stations = account.api.get(f"stations/?network={network}").json()["results"]
    assert [(s["name"], s["azimuth"]) for s in stations] == [("<b>0101A", 0), ("0101B", 120)]
    assert stations[0]["lat"] == pytest.approx(50.110833, abs=1e-5)
    assert account.api.get(f"networks/{network}/").json()["rules"]["channels"] == "1-24"


@pytest.mark.parametrize(
    ("file", "ticks", "cells"),
    [
        ("opencellid-ecuador.csv.gz", [r"^\s*GSM ", r"^\s*1 \(36,249"], 9752),
        ("uke-gsm900.xlsx", ["Orange Polska", "Skip the 2 faulty rows"], 6556),
    ],
)
def test_a_large_real_file_loads_through_the_worker(page, account, file, ticks, cells):
    page.goto("/imports/")
    page.set_input_files("#files", data_path(f"stations/{file}"))
    for label in ticks:
        tick(page, label)
    expect(page.locator(".import-map")).to_have_attribute("data-drawn", str(cells))

    network = confirm(page, f"Import {cells:,} cells")

    assert account.api.get(f"networks/{network}/").json()["cell_count"] == cells


def test_on_a_slow_line_the_first_click_is_not_lost(page):
    page.goto("/imports/")
    line = page.context.new_cdp_session(page)
    line.send("Network.enable")
    slow = {"offline": False, "latency": 300, "downloadThroughput": -1, "uploadThroughput": -1}
    line.send("Network.emulateNetworkConditions", slow)
    file = {"name": "slow.csv", "mimeType": "text/csv", "buffer": b"cell,x,y\nA,0,0\nB,9,9\n"}
    page.set_input_files("#files", file)
    page.get_by_role("button", name=CONFIRM).click()
    expect(page.get_by_role("heading", name="No current plan yet")).to_be_visible()
