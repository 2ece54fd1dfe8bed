from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from planner.models import SignInCounter
from tests.cast import PASSWORD


def sign_in(name="owner", password="wrong", address="127.0.0.1", path="/accounts/login/"):
    return Client().post(path, {"username": name, "password": password}, REMOTE_ADDR=address)


def let_pass(seconds):
    SignInCounter.objects.update(last_failure=F("last_failure") - timedelta(seconds=seconds))


def test_signing_in_leads_to_the_page_that_was_asked_for_but_not_to_another_host(owner):
    assert sign_in(password=PASSWORD, path="/accounts/login/?next=/accounts/").url == "/accounts/"
    assert sign_in(password=PASSWORD, path="/accounts/login/?next=//other.invalid/").url == "/"


@pytest.mark.parametrize("name", ["owner", "nobody"])
def test_the_sixth_guess_must_wait_even_if_it_is_right(owner, name):
    assert [sign_in(name).status_code for _ in range(5)] == [200] * 5

    refused = sign_in(name, PASSWORD)

    assert refused.status_code == 429
    assert 0 < int(refused["Retry-After"]) <= 5
    assert "Too many wrong passwords" in refused.text


def test_the_wait_doubles_and_ends_with_a_right_password(owner):
    for _ in range(7):
        let_pass(10)
        assert sign_in().status_code == 200
    let_pass(10)
    assert sign_in(password=PASSWORD).status_code == 429

    let_pass(10)
    assert sign_in(password=PASSWORD).status_code == 302
    assert [sign_in().status_code for _ in range(5)] == [200] * 5


def test_a_stranger_s_guesses_do_not_lock_the_user_out(owner):
    for _ in range(30):
        sign_in(address="127.0.0.9")

    assert sign_in(password=PASSWORD).status_code == 302


def test_guesses_from_many_addresses_are_slowed(owner):
    answers = [sign_in(address=f"127.0.1.{number}").status_code for number in range(21)]

    assert answers == [200] * 20 + [429]


def test_guesses_at_many_names_are_slowed(owner):
    assert [sign_in(f"user{number}").status_code for number in range(51)] == [200] * 50 + [429]


def test_right_passwords_are_never_slowed(owner):
    assert {sign_in(password=PASSWORD).status_code for _ in range(55)} == {302}


def test_the_admin_has_no_sign_in_form_of_its_own(make_user):
    make_user("admin", is_staff=True, is_superuser=True)

    response = sign_in("admin", PASSWORD, path="/admin/login/")

    assert "sessionid" not in response.cookies
    assert response.url == "/accounts/login/?next=/admin/"
