from django.conf import settings
from django.db import models

from planner.domain.assignment import PLAN_FIELDS
from planner.domain.limits import MAX_NAME_LENGTH
from planner.models.access import GuardedQuerySet
from planner.models.columns import with_columns
from planner.models.fields import PackedField


class Plan(models.Model):
    """Assignments for a network's cells. They never change: an edit makes a new plan."""

    class Origin(models.TextChoices):
        IMPORT = "import", "Imported"
        RUN = "run", "From a run"
        EDIT = "edit", "Changed by hand"

    network = models.ForeignKey("Network", models.CASCADE, related_name="plans")
    name = models.CharField(max_length=MAX_NAME_LENGTH)
    origin = models.CharField(max_length=10, choices=Origin)
    parent = models.ForeignKey("self", models.SET_NULL, null=True, blank=True, related_name="+")
    rules = models.JSONField(
        default=dict, blank=True, help_text="The rules that its run set over the network's."
    )
    notes = models.JSONField(default=list, blank=True)
    cell_count = models.PositiveIntegerField(default=0)
    carrier_count = models.PositiveIntegerField(default=0)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    objects = GuardedQuerySet["Plan"].as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class AssignmentQuerySet(GuardedQuerySet["Assignment"]):
    network_path = "plan__network"


@with_columns(PLAN_FIELDS)
class Assignment(models.Model):
    """What a plan gives one cell. `cell` is the name that it had when the plan was made."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="assignments", db_index=False)
    cell = models.CharField(max_length=MAX_NAME_LENGTH)
    # None once the station is deleted. The services see to that, because an import deletes
    # stations and writes them again under their ids, which must not touch any plan.
    station = models.ForeignKey(
        "Station",
        models.DO_NOTHING,
        null=True,
        blank=True,
        related_name="+",
        db_constraint=False,
        db_index=False,
    )

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(name="one_row_per_cell", fields=["plan", "cell"]),
            models.UniqueConstraint(name="one_row_per_station", fields=["plan", "station"]),
        ]

    def __str__(self) -> str:
        return self.cell


class Adoption(models.Model):
    """A plan became the network's current plan."""

    network = models.ForeignKey("Network", models.CASCADE, related_name="adoptions")
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="adoptions")
    adopted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    adopted_at = models.DateTimeField(auto_now_add=True)
    count_changes = PackedField(
        null=True, blank=True, help_text="Station, old and new `trx`, for going back."
    )

    objects = GuardedQuerySet["Adoption"].as_manager()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Adoption of {self.plan}"
