import pytest

from planner.models import Run
from planner.services.jobs.worker import work_off
from planner.services.runs import runs
from tests.pages.live_networks import data_of, gsm_rows

QUICKLY = {"steps": 2000, "threads": 1}


@pytest.fixture
def client(client, owner):
    client.force_login(owner)
    return client


@pytest.fixture
def solve(owner):
    def finish(network, **options):
        run = runs.start_run(network=network, user=owner, options=QUICKLY | options)
        work_off()
        return Run.objects.get(pk=run.pk)

    return finish


@pytest.fixture
def estimated(make_network):
    """A live network with learnt rules, a violation and suspicions, and no measurements."""
    return make_network(data_of(gsm_rows()))
