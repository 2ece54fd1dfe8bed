"""Rules and stations, edited by keyboard."""

from playwright.sync_api import expect

from tests.browser.driving import assert_accessible
from tests.browser.networks import as_csv, figure, town, upload_town, visit


def test_a_network_without_a_spectrum_says_so_and_the_rules_form_mends_it(page, account):
    rows = [{name: row[name] for name in ("cell", "lat", "lon")} for row in town()[::3]]
    visit(page, f"/networks/{account.api.upload(as_csv(rows))}/")
    page.get_by_role("link", name="Edit the rules").click()
    channels = page.get_by_label("Channels", exact=True)
    channels.fill("30-20")
    page.keyboard.press("Enter")
    expect(channels).to_have_accessible_description(
        "The spectrum, such as 1-24,975-1023. If not given, the channels of the current plan. "
        "the range 30-20 runs backwards.",
        ignore_case=True,
    )
    assert_accessible(page)
    channels.fill("20-30")
    page.keyboard.press("Enter")
    expect(page.locator(".tile", has_text="Channels")).to_contain_text("11")
    expect(page.get_by_role("heading", name="What planning assumed")).to_be_visible()


def test_a_station_is_edited_and_deleted_from_the_table(page, account):
    network = upload_town(account)
    visit(page, f"/networks/{network}/stations/")
    assert_accessible(page)
    page.get_by_role("link", name="Edit A2").press("Enter")
    assert_accessible(page)
    page.get_by_label("Channels in the current plan").fill("3 33")
    page.keyboard.press("Enter")
    card = page.get_by_role("region", name="Picked cell")
    expect(card.locator(".chip")).to_have_text(["3", "33"])
    expect(figure(page, "violations")).to_have_text("0")

    card.get_by_role("link", name="Edit").press("Enter")
    page.get_by_role("button", name="Delete").press("Enter")
    expect(page.get_by_role("table", name="Stations").locator("tbody tr")).to_have_count(11)

    page.get_by_role("link", name="Settings").click()
    page.get_by_role("button", name="Delete the network").click()
    expect(page.get_by_role("heading", name="Networks", exact=True)).to_be_visible()
    assert_accessible(page)
    assert account.api.get(f"networks/{network}/").status_code == 404
