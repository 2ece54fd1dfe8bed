"""The Celery app. A message holds only a job's id: the database is the truth."""

import os
import warnings

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fcapsite.settings")
# Celery would prefer these to its configuration, and they may belong to another application.
for name in ("CELERY_BROKER_URL", "CELERY_RESULT_BACKEND"):
    os.environ.pop(name, None)
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")

app = Celery("fcap", include=["planner.tasks"])
app.conf.update(
    broker_url=settings.REDIS_URL.replace("unix://", "redis+socket://", 1),
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    broker_transport_options={"socket_connect_timeout": 2, "socket_timeout": 10},
    task_queues={name: {"routing_key": name} for name in ("runs", "studies", "imports")},
    task_default_queue="runs",
    task_ignore_result=True,
    # Together these keep a busy worker from holding messages that an idle one could take.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
)
