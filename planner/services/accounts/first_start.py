"""The first administrator, and the examples that they find."""

import secrets

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.crypto import constant_time_compare

from planner.errors import InputError
from planner.models import Installation


def setup_path() -> str | None:
    """The address that creates the first administrator. None once there is one."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    with transaction.atomic():
        installation = locked_installation()
        if not installation.setup_key:
            installation.setup_key = secrets.token_urlsafe(32)
            installation.save()
    return f"/accounts/setup/{installation.setup_key}/"


def is_setup_key(key: str) -> bool:
    stored = Installation.objects.values_list("setup_key", flat=True).first()
    if not stored or User.objects.filter(is_superuser=True).exists():
        return False
    return constant_time_compare(key, stored)


def create_first_administrator(*, key: str, user: User) -> None:
    """Saves `user` as the administrator. If two people use the link at once, one is refused."""
    with transaction.atomic():
        installation = locked_installation()
        if not is_setup_key(key):
            raise InputError("This link has been used.")
        installation.setup_key = ""
        installation.save()
        user.is_staff = user.is_superuser = True
        user.save()


def welcome_administrator(*, user: User) -> None:
    """Gives the examples to the first administrator, and to no later one."""
    others = User.objects.filter(is_superuser=True).exclude(pk=user.pk)
    if Installation.objects.filter(examples_added=True).exists() or others.exists():
        return
    # Loading the solver takes a second or two, which no other command should pay.
    from planner.examples import example_networks
    from planner.services.networks.networks import create_network

    with transaction.atomic():
        installation = locked_installation()
        if not installation.examples_added:
            for example in example_networks():
                create_network(owner=user, revision_name="The example's plan", **example._asdict())
            installation.setup_key, installation.examples_added = "", True
            installation.save()


def locked_installation() -> Installation:
    return Installation.objects.select_for_update().get_or_create(pk=1)[0]
