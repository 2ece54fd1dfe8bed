from django.conf import settings
from django.db import models

from planner.models.access import GuardedQuerySet
from planner.models.run import Status


class Study(models.Model):
    """A group of solver tasks that answer one question."""

    network = models.ForeignKey("Network", models.CASCADE, related_name="studies")
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    name = models.CharField(max_length=200, blank=True)
    kind = models.CharField(max_length=20)
    parameters = models.JSONField(default=dict, blank=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = GuardedQuerySet["Study"].as_manager()

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name or f"Study {self.pk}"
