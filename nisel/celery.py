"""The Celery application. `nisel worker` runs it; lexicon/jobs holds its one task."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")

app = Celery("nisel")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.set_default()
app.autodiscover_tasks()
