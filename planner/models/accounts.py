from django.db import models


class Installation(models.Model):
    """The one row that says how far the first start has come."""

    setup_key = models.CharField(max_length=64, blank=True)
    examples_added = models.BooleanField(default=False)

    def __str__(self) -> str:
        return "Installation"


class SignInCounter(models.Model):
    """Recent failed sign-ins. They are in the database so that all web processes see them."""

    key = models.CharField(max_length=64, unique=True)
    failures = models.PositiveIntegerField(default=0)
    last_failure = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return f"{self.failures} failed sign-ins"
