"""The fixed cast of users, and a small network that the owner shares with two of them."""

import pytest
from django.contrib.auth.models import User
from rest_framework.test import APIClient

from tests.cast import PASSWORD, six_cells


def pytest_make_parametrize_id(val, argname):
    """Keep bytes out of names: archives hold the time, on which parallel processes disagree."""
    return argname if isinstance(val, bytes) else None


@pytest.fixture
def make_user(db):
    return lambda name, **more: User.objects.create_user(name, password=PASSWORD, **more)


@pytest.fixture
def owner(make_user):
    return make_user("owner")


@pytest.fixture
def editor(make_user):
    return make_user("editor")


@pytest.fixture
def viewer(make_user):
    return make_user("viewer")


@pytest.fixture
def outsider(make_user):
    return make_user("outsider")


@pytest.fixture
def make_network(owner):
    from planner.services.networks.networks import create_network

    def make(data=None, *, name="Two sites", owner=owner, **rules):
        return create_network(owner=owner, name=name, data=data or six_cells(), rules=rules)

    return make


@pytest.fixture
def network(make_network, editor, viewer):
    """`six_cells` on channels 1-24, under the preset `gsm`."""
    network = make_network(channels="1-24")
    network.shares.create(user=editor, role="editor")
    network.shares.create(user=viewer, role="viewer")
    return network


@pytest.fixture
def api_as():
    def sign_in(user):
        client = APIClient()
        client.force_authenticate(user)
        return client

    return sign_in


@pytest.fixture
def api(api_as, owner):
    """An API client of the owner."""
    return api_as(owner)
