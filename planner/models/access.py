"""Who may see and change what. Every page and API route starts from one of these querysets."""

from typing import Self, TypeVar

from django.apps import apps
from django.contrib.auth.models import AbstractBaseUser, AnonymousUser
from django.db import models

AnyUser = AbstractBaseUser | AnonymousUser
Row = TypeVar("Row", bound=models.Model)


class Role(models.TextChoices):
    VIEWER = "viewer"
    EDITOR = "editor"
    OWNER = "owner"


class GuardedQuerySet(models.QuerySet[Row]):
    """Rows that belong to a network. Administrators get no more here: they have the admin."""

    network_path = "network"

    def visible_to(self, user: AnyUser) -> Self:
        return self._open_to(user, [Role.VIEWER, Role.EDITOR])

    def editable_by(self, user: AnyUser) -> Self:
        return self._open_to(user, [Role.EDITOR])

    def _open_to(self, user: AnyUser, roles: list[Role]) -> Self:
        if not user.is_authenticated:
            return self.none()
        shares = apps.get_model("planner.Share").objects.held_by(user).filter(role__in=roles)
        networks = apps.get_model("planner.Network").objects.filter(
            models.Q(owner=user) | models.Q(pk__in=shares.values("network"))
        )
        return self.filter(**{f"{self.network_path}__in": networks.values("pk")})
