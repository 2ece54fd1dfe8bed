import pytest
from django.contrib.auth.models import Group

from planner.models import Network


def roles(network, user):
    return (
        network.role_of(user),
        Network.objects.with_role(user).get().role,
        Network.objects.visible_to(user).count(),
        Network.objects.editable_by(user).count(),
    )


def test_a_group_s_share_holds_for_its_members_and_the_higher_role_wins(network, viewer, outsider):
    planners = Group.objects.create(name="planners")
    network.shares.create(group=planners, role="editor")
    assert roles(network, outsider) == (None, None, 0, 0)
    assert roles(network, viewer) == ("viewer", "viewer", 1, 0)

    planners.user_set.add(viewer, outsider)

    assert roles(network, viewer) == roles(network, outsider) == ("editor", "editor", 1, 1)


def test_an_administrator_is_an_outsider_outside_the_admin(network, make_user):
    assert roles(network, make_user("admin", is_superuser=True)) == (None, None, 0, 0)


def test_the_owner_shares_and_changes_a_role_on_the_page(client, network, owner, outsider):
    client.force_login(owner)
    page = f"/networks/{network.pk}/sharing/"

    for role in ("editor", "viewer"):
        shown = client.post(page, {"kind": "user", "name": "outsider", "role": role}, follow=True)
        assert network.role_of(outsider) == role
        assert f"Shared with outsider as {role}" in shown.text


@pytest.mark.parametrize(
    ("kind", "name", "cause"),
    [
        ("user", "nobody", "no user named"),
        ("group", "owner", "no group"),
        ("user", "owner", "owns"),
    ],
)
def test_a_bad_name_is_explained(client, network, owner, kind, name, cause):
    client.force_login(owner)

    form = {"kind": kind, "name": name, "role": "viewer"}
    assert cause in client.post(f"/networks/{network.pk}/sharing/", form).text
    assert network.shares.count() == 2


def test_sharing_by_api(api, api_as, network, outsider):
    Group.objects.create(name="field").user_set.add(outsider)
    share = api.post("/api/v1/shares/", {"network": network.pk, "group": "field", "role": "viewer"})
    address = f"/api/v1/shares/{share.json()['id']}/"
    assert (share.json()["group"], share.json()["user"]) == ("field", None)

    api.patch(address, {"role": "editor"})
    assert api_as(outsider).get("/api/v1/networks/").json()["results"][0]["role"] == "editor"

    api.delete(address)
    assert api_as(outsider).get("/api/v1/networks/").json()["count"] == 0
