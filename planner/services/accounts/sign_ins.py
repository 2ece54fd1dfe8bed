"""Slowing down whoever guesses passwords."""

import hashlib
import math
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from planner.errors import InputError
from planner.models import SignInCounter
from planner.wording import counted

FORGET_AFTER = timedelta(minutes=30)


class Allowance(NamedTuple):
    """After the free failures comes a wait, which doubles with each further one."""

    free_failures: int
    longest_wait: int  # Seconds.


# A stranger can raise the last two counts to lock honest users out, so their waits are short.
NAME_AT_ADDRESS = Allowance(5, 600)
NAME = Allowance(20, 60)
ADDRESS = Allowance(50, 10)


class TooManyFailures(InputError):
    def __init__(self, seconds: int) -> None:
        self.seconds = seconds
        super().__init__(f"Too many wrong passwords. Try again in {counted(seconds, 'second')}.")


def begin_attempt(*, username: str, address: str) -> None:
    """Raises TooManyFailures, or counts a failure until `succeeded` takes it back.

    Counting first leaves nothing to gain by sending many guesses at once.
    """
    now = timezone.now()
    SignInCounter.objects.filter(last_failure__lt=now - FORGET_AFTER).delete()
    with transaction.atomic():
        counters = SignInCounter.objects.select_for_update()
        wait = 0.0
        for key, allowance in _allowances(username, address).items():
            counter, _ = counters.get_or_create(key=key, defaults={"last_failure": now})
            if (excess := counter.failures - allowance.free_failures) >= 0:
                pause = min(5 * 2 ** min(excess, 20), allowance.longest_wait)
                wait = max(wait, pause - (now - counter.last_failure).total_seconds())
            counter.failures, counter.last_failure = counter.failures + 1, now
            counter.save()
        if wait > 0:
            # Rolls the counts back: a refused attempt does not lengthen the wait.
            raise TooManyFailures(math.ceil(wait))


def succeeded(*, username: str, address: str) -> None:
    name_at_address, *wider = _allowances(username, address)
    SignInCounter.objects.filter(key=name_at_address).delete()
    for key in wider:
        SignInCounter.objects.filter(key=key, failures__gt=0).update(failures=F("failures") - 1)


def _allowances(username: str, address: str) -> dict[str, Allowance]:
    # Hashed, because people now and then type their password as their name.
    subjects = {
        ("both", username.casefold(), address): NAME_AT_ADDRESS,
        ("name", username.casefold()): NAME,
        ("address", address): ADDRESS,
    }
    return {
        hashlib.sha256(repr(subject).encode()).hexdigest(): allowance
        for subject, allowance in subjects.items()
    }
