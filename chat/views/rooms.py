from django.contrib import messages as notices
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, moderators_only, signed_in
from accounts.models import User
from chat import messages, muting, posting, unread
from chat.forms import HistoryForm, MuteForm
from chat.models import Message, Room
from chat.refusals import Refused


@signed_in
def rooms(request: SignedInRequest) -> HttpResponse:
    context = {"rooms": unread.rooms_for(request.user)}
    return render(request, "chat/rooms.html", context)


@signed_in
@never_cache
def room(request: SignedInRequest, slug: str) -> HttpResponse:
    rooms = unread.rooms_for(request.user)
    room = get_object_or_404(rooms, slug=slug)
    context = {"room": room, "rooms": rooms}
    if request.headers.get("HX-Request"):
        return render(request, "chat/room_links.html", context)
    # What is sent after this revision comes through the socket.
    history = messages.history_before(room.pk, room.revision + 1)
    limits = {"page": messages.PAGE, "most_characters": Message.MOST_CHARACTERS}
    return render(request, "chat/room.html", {**context, **limits, "history": history})


@signed_in
@never_cache
def history(request: SignedInRequest, slug: str) -> HttpResponse:
    room = get_object_or_404(Room, slug=slug)
    form = HistoryForm(request.GET)
    if not form.is_valid():
        return JsonResponse(form.errors, status=400)
    return JsonResponse({"messages": messages.history_before(room.pk, form.cleaned_data["before"])})


@moderators_only
@require_POST
def delete_message(request: SignedInRequest, slug: str, number: int) -> HttpResponse:
    message = get_object_or_404(Message, room__slug=slug, number=number)
    posting.delete_message(message, moderator=request.user)
    return HttpResponse(status=204)


@moderators_only
def mute(request: SignedInRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User, pk=pk)
    form = MuteForm(request.POST or None)
    if form.is_valid():
        try:
            muting.mute(person, moderator=request.user, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect("chat:mute", pk)
    current = muting.current_mutes().filter(user=person).first()
    context = {"person": person, "form": form, "mute": current}
    return render(request, "chat/mute.html", context)


@moderators_only
@require_POST
def unmute(request: SignedInRequest, pk: int) -> HttpResponse:
    muting.unmute(get_object_or_404(User, pk=pk))
    notices.success(request, _("This person can write again."))
    return redirect("chat:mute", pk)
