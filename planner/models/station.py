from django.db import models

from planner.models.access import GuardedQuerySet
from planner.models.fields import ChannelsField
from solver.spectrum import BANDS

NAME_LENGTH = 200


class Station(models.Model):
    """One cell, as in `records.Cell`. Its channels are in the network's current plan."""

    network = models.ForeignKey("Network", models.CASCADE, related_name="stations")
    name = models.CharField(max_length=NAME_LENGTH)
    site = models.CharField(max_length=NAME_LENGTH, blank=True)
    lat = models.FloatField(null=True, blank=True)
    lon = models.FloatField(null=True, blank=True)
    x = models.FloatField(null=True, blank=True)
    y = models.FloatField(null=True, blank=True)
    azimuth = models.FloatField(null=True, blank=True)
    beamwidth = models.FloatField(null=True, blank=True)
    indoor = models.BooleanField(default=False)
    band = models.CharField(max_length=20, blank=True, choices=[(band, band) for band in BANDS])
    traffic_mean = models.FloatField(null=True, blank=True)
    traffic_sd = models.FloatField(null=True, blank=True)
    erlangs = models.FloatField(null=True, blank=True)
    trx = models.PositiveIntegerField(null=True, blank=True)
    max_trx = models.PositiveIntegerField(null=True, blank=True)
    locked = models.BooleanField(default=False)
    locked_channels = ChannelsField(default=tuple, blank=True)
    blocked = ChannelsField(default=tuple, blank=True)

    objects = GuardedQuerySet["Station"].as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(name="one_cell_per_name", fields=["network", "name"])
        ]

    def __str__(self) -> str:
        return self.name


class Relation(models.Model):
    """As `records.Relation`. Cells go by name, so that a million rows load without a join."""

    network = models.ForeignKey("Network", models.CASCADE, related_name="relations")
    cell = models.CharField(max_length=NAME_LENGTH)
    other = models.CharField(max_length=NAME_LENGTH)
    neighbour = models.BooleanField(default=False)
    separation = models.PositiveIntegerField(null=True, blank=True)
    co = models.FloatField(default=0.0)
    adjacent = models.FloatField(default=0.0)

    objects = GuardedQuerySet["Relation"].as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.cell} to {self.other}"
