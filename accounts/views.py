from allauth.account.decorators import reauthentication_required
from allauth.account.utils import get_next_redirect_url
from allauth.mfa.utils import is_mfa_enabled
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts import personal_data
from accounts.access import SignedInRequest, moderators_only, public, signed_in
from accounts.forms import DeletionForm, ProfileForm, TokenForm
from accounts.membership import delete_account
from accounts.models import User
from accounts.tokens import create_token

MOST_TOKENS = 20


@public
def admin_sign_in(request: HttpRequest) -> HttpResponse:
    """Send people who are not signed in through allauth, and refuse those who are not staff."""
    destination = get_next_redirect_url(request) or reverse("admin:index")
    if not request.user.is_authenticated:
        return redirect_to_login(destination)
    if not request.user.is_staff:
        raise PermissionDenied
    return HttpResponseRedirect(destination)


@moderators_only
def admin_password(request: SignedInRequest) -> HttpResponse:
    return redirect("account_change_password")


@signed_in
def profile(request: SignedInRequest) -> HttpResponse:
    # A copy, so that a refused name is not shown in the header as though it were saved.
    person = User.objects.get(pk=request.user.pk)
    form = ProfileForm(request.POST or None, instance=person)
    if form.is_valid():
        # Only these fields, so that a role taken away meanwhile is not written back.
        person.save(update_fields=form.Meta.fields)
        messages.success(request, _("Your profile is saved."))
        return redirect("accounts:profile")
    context = {"form": form, "has_second_factor": is_mfa_enabled(request.user)}
    return render(request, "accounts/profile.html", context)


@signed_in
def notifications(request: SignedInRequest) -> HttpResponse:
    own = request.user.notifications
    page = Paginator(own.all(), 30).get_page(request.GET.get("page"))
    if unread := [notification.pk for notification in page if not notification.is_read]:
        own.filter(pk__in=unread).update(is_read=True)
    return render(request, "accounts/notifications.html", {"page": page})


@signed_in
@never_cache
def tokens(request: SignedInRequest) -> HttpResponse:
    form, secret = TokenForm(request.POST or None), ""
    if form.is_valid() and request.user.tokens.count() >= MOST_TOKENS:
        form.add_error(None, _("You have as many tokens as are allowed. Revoke one first."))
    if form.is_valid():
        form, secret = TokenForm(), create_token(request.user, name=form.cleaned_data["name"])
    context = {"form": form, "secret": secret, "tokens": request.user.tokens.all()}
    return render(request, "accounts/tokens.html", context)


@signed_in
@require_POST
def revoke_token(request: SignedInRequest, pk: int) -> HttpResponse:
    get_object_or_404(request.user.tokens, pk=pk).delete()
    messages.success(request, _("The token is revoked."))
    return redirect("accounts:tokens")


@signed_in
@never_cache
def download(request: SignedInRequest) -> HttpResponse:
    return JsonResponse(
        personal_data.collect(request.user),
        json_dumps_params={"ensure_ascii": False, "indent": 2},
        headers={"Content-Disposition": 'attachment; filename="nisel-my-data.json"'},
    )


@signed_in
@reauthentication_required
def delete(request: SignedInRequest) -> HttpResponse:
    form = DeletionForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            delete_account(request.user)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            logout(request)
            messages.success(request, _("Your account is deleted. Thank you for your help."))
            return redirect("/")
    return render(request, "accounts/delete.html", {"form": form})
