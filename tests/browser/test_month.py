"""A planner's month, in one sitting for each technology, from exports that are saved untidily."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import download, follow
from tests.browser.exports import gsm_operator, lte_operator
from tests.browser.networks import (
    adopt,
    confirm,
    count,
    drop,
    figure,
    legend,
    pick,
    start_quick_run,
)


@pytest.fixture
def page(page):
    page.set_viewport_size({"width": 1280, "height": 800})
    return page


def go(page, name):
    follow(page.get_by_role("link", name=name, exact=True).first)


def number(shown):
    return int(shown.inner_text().replace(",", ""))


def add_files(page, files):
    drop(page, files, page.get_by_role("link", name="Add files").get_attribute("href"))


def refresh(page, operator, name):
    add_files(page, {name: operator.export()})
    follow(page.get_by_role("group", name="Refresh").get_by_role("button"))
    follow(page.get_by_role("button", name="Refresh the network"))


def import_first_export(page, operator):
    tables = {"week 1.csv": operator.export(), "neighbours.csv": operator.neighbours()}
    drop(page, tables | {"measurements.csv": operator.measurements()})
    confirm(page, f"Import {len(operator.rows)} cells")
    expect(page.get_by_role("link", name="Import of week 1.csv", exact=True)).to_be_visible()


def improve(page, cap):
    """Adopts the result, and returns the number of cells that change."""
    violations = number(figure(page, "violations"))
    go(page, "New run")
    expect(page.get_by_role("radio", name="Add new cells")).to_have_count(0)
    page.get_by_role("textbox", name="At most").fill(str(cap))
    start_quick_run(page)
    expect(count(page, "retunes")).to_be_in_viewport()
    assert 0 < number(count(page, "retunes")) <= cap
    changed = sum(int(n) for kind, n in legend(page).items() if kind != "Unchanged")
    assert f"{changed} cells. The result has 0 violations, against {violations} today" in adopt(
        page
    )
    return changed


def roll_out_a_wave(page, operator, changed):
    """Puts the first of several waves on air, and returns the number of cells that still wait."""
    go(page, "Hand over")
    page.get_by_text("Over several nights").click()
    page.get_by_label("Cells in a wave").fill(str(changed * 2 // 3))
    follow(page.get_by_role("button", name="Cut into waves"))
    first = int(legend(page)["This wave"])
    operator.load(download(page, page.get_by_label("Download for this wave: Your own table")))

    refresh(page, operator, "week 2.csv")
    expect(figure(page, "applied")).to_have_text(str(first))
    expect(figure(page, "not_applied")).to_have_text(str(changed - first))
    return changed - first


def add_a_site(page, survey):
    add_files(page, {"new site.csv": survey})
    expect(page.get_by_text("cells (3 new)")).to_be_visible()
    confirm(page, "Add to the network")
    go(page, "Plan them")
    start_quick_run(page)
    assert legend(page)["New on air"] == "3"
    expect(count(page, "retunes")).to_have_text("0")
    expect(page.locator("[data-figure=interference]")).to_contain_text("3 unmeasured cells")
    promised = re.search(r"The result has (\d+) violation", adopt(page))[1]
    expect(figure(page, "violations")).to_have_text(promised)


def test_a_month_on_a_gsm_network(page, faults):
    operator = gsm_operator()
    import_first_export(page, operator)
    changed = improve(page, 80)
    waiting = roll_out_a_wave(page, operator, changed)

    go(page, "Audit")
    expect(page.get_by_text(f"{waiting} cells still waited for Run")).to_be_visible()
    expect(page.get_by_role("link", name="Hand over", exact=True)).to_have_count(0)
    go(page, "See what is still to do")
    go(page, "Its other files")
    page.get_by_role("slider").press("End")
    operator.load(download(page, page.get_by_label("Download for this wave: Your own table")))
    refresh(page, operator, "week 3.csv")
    expect(figure(page, "applied")).to_have_text(str(changed))

    add_a_site(page, operator.site_survey(TRX=2))
    interference = figure(page, "interference").inner_text()

    go(page, "New run")
    page.get_by_text("Refarming and capacity").click()
    page.get_by_role("radio", name="Give up a block").check()
    page.get_by_role("combobox", name="New carrier").select_option("1.4")
    start_quick_run(page)
    block = re.search(r"frees the channels ([\d,-]+)", page.locator(".notice.good").inner_text())[1]
    expect(page.get_by_text("With fewer channels, the measured interference rises")).to_be_visible()
    assert f"It blocks the channels {block} everywhere" in adopt(page)

    go(page, "History")
    follow(page.get_by_role("button", name="Undo").first)
    go(page, "Audit")
    expect(figure(page, "interference")).to_have_text(interference)

    violations = number(figure(page, "violations"))
    pick(page, "G01A").get_by_role("button", name="Change the hopping").click()
    dialog = page.get_by_role("dialog")
    bcch = dialog.get_by_label("BCCH first").input_value().split()[0]
    dialog.get_by_label("MA list").fill("58 59")
    expect(dialog.get_by_role("alert")).to_contain_text("it has no carrier on 58")
    assert "400" in faults.pop()
    dialog.get_by_label("Mode").select_option("synthesised")
    expect(dialog.get_by_label("BCCH first")).to_have_value(bcch)
    promised = dialog.get_by_role("status").get_by_role("definition").first.inner_text()
    follow(dialog.get_by_role("button", name="Save"))
    violations += int(promised.replace("\N{MINUS SIGN}", "-"))
    expect(figure(page, "violations")).to_have_text(str(violations))
    expect(page.get_by_role("region", name="Picked cell")).to_contain_text("Synthesised")


def test_a_month_on_an_lte_network(page):
    operator = lte_operator()
    import_first_export(page, operator)
    residues = sum(int(n) for kind, n in legend(page).items() if kind.startswith("Residue"))
    expect(figure(page, "carriers")).to_have_text(str(residues))
    waiting = roll_out_a_wave(page, operator, improve(page, 20))

    go(page, "New run")
    expect(page.get_by_text(f"{waiting} cells still waited for Run")).to_be_visible()
    add_a_site(page, operator.site_survey(EARFCN=1300))

    go(page, "History")
    follow(page.get_by_role("button", name="Undo").first)
    go(page, "Audit")
    assert legend(page)["No PCI"] == "3"
