from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, moderators_only, public, signed_in
from chat import forum
from chat.forms import ReplyForm, SearchForm, TopicForm
from chat.models import Post, Topic
from chat.refusals import Refused


@public
def topics(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    found = Topic.objects.none()
    if form.is_valid():
        found = forum.find_topics(form.cleaned_data["q"], form.cleaned_data["kind"])
    page = Paginator(found, 30).get_page(request.GET.get("page"))
    context = {"page": page, "search": form.cleaned_data, "kinds": Topic.Kind.choices}
    return render(request, "chat/forum.html", {**context, "errors": form.errors})


@public
def topic(request: HttpRequest, pk: int) -> HttpResponse:
    return _topic_page(request, get_object_or_404(Topic, pk=pk), ReplyForm())


@signed_in
def new_topic(request: SignedInRequest) -> HttpResponse:
    form = TopicForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect(forum.start_topic(author=request.user, **form.cleaned_data))
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return render(request, "chat/new_topic.html", {"form": form})


@signed_in
def reply(request: SignedInRequest, pk: int) -> HttpResponse:
    topic = get_object_or_404(Topic, pk=pk)
    form = ReplyForm(request.POST or None)
    if form.is_valid():
        try:
            return redirect(forum.reply(pk, author=request.user, **form.cleaned_data))
        except Refused as refusal:
            form.add_error(None, str(refusal))
    return _topic_page(request, topic, form)


@signed_in
@require_POST
def delete_post(request: SignedInRequest, pk: int) -> HttpResponse:
    post = get_object_or_404(Post, pk=pk)
    if post.author_id != request.user.pk and not request.user.is_moderator:
        raise PermissionDenied
    forum.delete_post(post)
    messages.success(request, _("The post is deleted."))
    return redirect(post if Topic.objects.filter(pk=post.topic_id).exists() else "chat:forum")


@moderators_only
@require_POST
def lock(request: SignedInRequest, pk: int) -> HttpResponse:
    Topic.objects.filter(pk=pk).update(is_locked=request.POST.get("locked") == "1")
    return redirect(get_object_or_404(Topic, pk=pk))


def _topic_page(request: HttpRequest, topic: Topic, form: ReplyForm) -> HttpResponse:
    posts = Paginator(topic.posts.select_related("author"), Post.PER_PAGE)
    context = {"topic": topic, "page": posts.get_page(request.GET.get("page")), "form": form}
    return render(request, "chat/topic.html", context)
