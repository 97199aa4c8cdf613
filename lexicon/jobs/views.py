from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import SignedInRequest, signed_in
from lexicon.jobs.models import Job
from lexicon.jobs.queue import cancel_job


def _visible_job(request: SignedInRequest, pk: int) -> Job:
    jobs = Job.objects.all() if request.user.is_moderator else request.user.job_set.all()
    return get_object_or_404(jobs, pk=pk)


@signed_in
def job_page(request: SignedInRequest, pk: int) -> HttpResponse:
    job = _visible_job(request, pk)
    if job.state == Job.State.DONE and "url" in job.result and "message" not in job.result:
        return redirect(job.result["url"])
    return render(request, "jobs/job.html", {"job": job})


@signed_in
def progress(request: SignedInRequest, pk: int) -> HttpResponse:
    """The fragment that a page polls. When the job ends, that page reloads."""
    job = _visible_job(request, pk)
    if not job.is_active:
        return HttpResponseClientRefresh()
    return render(request, "jobs/bar.html", {"job": job})


@signed_in
@require_POST
def cancel(request: SignedInRequest, pk: int) -> HttpResponse:
    job = _visible_job(request, pk)
    cancel_job(job)
    return HttpResponseClientRefresh() if "HX-Request" in request.headers else redirect(job)
