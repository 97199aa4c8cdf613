from celery import shared_task

from lexicon.jobs.queue import TASK_NAME
from lexicon.jobs.running import run_job

run_job_task = shared_task(name=TASK_NAME)(run_job)
