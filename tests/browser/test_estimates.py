"""A live network with no measurements: what is learnt and suspected, and who else is on air."""

from playwright.sync_api import expect

from tests.browser.driving import assert_accessible, settle
from tests.browser.networks import (
    as_csv,
    confirm,
    drop,
    figure,
    legend,
    pick,
    selection,
    start_quick_run,
    visit,
)
from tests.pages.live_networks import gsm_rows, with_others


def test_a_learnt_rule_can_be_changed_before_importing(page, account):
    drop(page, {"cells.csv": as_csv(gsm_rows())})
    field, evidence = page.get_by_label("Within a cell"), page.get_by_text("only 2 channels apart")
    expect(field).to_have_attribute("placeholder", "2")
    expect(evidence).to_be_visible()
    expect(page.get_by_label("Between neighbours, by role")).to_be_hidden()
    assert_accessible(page)

    field.fill("1")
    field.blur()
    expect(evidence).to_be_hidden()
    expect(field).to_be_visible()
    settle(page)
    rules = account.api.get(f"networks/{confirm(page)}/rules/").json()
    assert rules["rules"]["cell_separation"] == 1


def test_the_work_list_and_the_suspicions_are_found_on_the_map(page, account):
    visit(page, f"/networks/{account.api.upload(as_csv(gsm_rows()))}/")
    expect(figure(page, "violations")).to_have_text("1")
    assert legend(page)["Breaks a rule"] == "2"
    assert "Suspected" in legend(page)
    page.get_by_role("button", name="Same channel on a site").click()
    expect(selection(page)).to_contain_text("2 cells with violations of “Same channel on a site”")
    page.get_by_role("button", name="Same channel in neighbours").click()
    expect(selection(page)).to_contain_text("suspicions of “Same channel in neighbours”")

    page.get_by_text("Each suspicion").click()
    page.locator("[data-table=Suspicions] [data-cell]").first.click()
    card = page.get_by_role("region", name="Picked cell")
    expect(card.get_by_role("heading", name="Suspicions")).to_be_visible()
    expect(page.locator(".legend")).to_contain_text("Suspected clash")
    assert_accessible(page)


def test_external_cells_and_repeaters_cannot_be_changed(page, account):
    visit(page, f"/networks/{account.api.upload(as_csv(with_others(gsm_rows())))}/")
    page.get_by_role("button", name="1 external cell").click()
    expect(selection(page).get_by_role("button")).to_have_text(["Clear"])

    card = pick(page, "Border")
    expect(card).to_contain_text("Someone else plans this cell.")
    expect(card.locator(".actions > *")).to_have_text(["Edit"])
    card = pick(page, "Tunnel")
    expect(card.get_by_role("button", name="Change")).to_have_count(0)
    card.locator(".notice").get_by_role("button", name="S8-1").click()
    expect(card.get_by_role("heading", level=2)).to_have_text("S8-1")


def test_a_run_can_be_told_to_trust_the_estimate(page, account):
    visit(page, f"/networks/{account.api.upload(as_csv(gsm_rows()))}/runs/new/")
    expect(page.get_by_text("No interference is measured")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("checkbox", name="Trust the estimate").check()
    start_quick_run(page)
    expect(page.get_by_text("The fall in interference is only estimated.")).to_be_visible()
    assert_accessible(page)
