"""Tell people what became of their amendments: one message each for a decision of any size."""

from collections import defaultdict

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.notifications import in_language_of, notify
from lexicon.kinds import kind_named
from lexicon.models import Amendment, Decision, Origin, Vote

_MOST_LISTED = 20


def tell_authors(decision: Decision) -> None:
    concerned: dict[int | None, list[Amendment]] = defaultdict(list)
    own = decision.amendments.filter(origin=Origin.PERSON).order_by("pk")
    for amendment in own.only("author", "action", "subject"):
        concerned[amendment.author_id].append(amendment)
    votes = Vote.objects.filter(amendment__decisions=decision).exclude(user=None)
    for vote in votes.select_related("amendment"):
        concerned[vote.user_id].append(vote.amendment)
    for user in User.objects.in_bulk(concerned.keys() - {None, decision.moderator_id}).values():
        with in_language_of(user):
            _tell(user, decision, concerned[user.pk])


def _tell(user: User, decision: Decision, amendments: list[Amendment]) -> None:
    titles = kind_named(decision.kind).actions
    lines = [f"{titles[a.action]}: {a.subject}" for a in amendments[:_MOST_LISTED]]
    if more := len(amendments[_MOST_LISTED:]):
        lines.append(_("More: %(count)s") % {"count": more})
    if decision.reason:
        lines += ["", _("The moderator's reason: %(reason)s") % {"reason": decision.reason}]
    one, many = {
        "accepted": (
            _("Your amendment to %(subject)s was accepted"),
            _("%(count)s of your amendments were accepted"),
        ),
        "edited": (
            _("Your amendment to %(subject)s was accepted with changes"),
            _("%(count)s of your amendments were accepted"),
        ),
        "rejected": (
            _("Your amendment to %(subject)s was rejected"),
            _("%(count)s of your amendments were rejected"),
        ),
        "reverted": (
            _("The decision on your amendment to %(subject)s was reverted"),
            _("The decision on %(count)s of your amendments was reverted"),
        ),
    }[decision.verdict]
    first, is_digest = amendments[0], len(amendments) > 1
    subject = (many if is_digest else one) % {"subject": first.subject, "count": len(amendments)}
    url = reverse("lexicon:amendments") if is_digest else first.get_absolute_url()
    notify(user, subject=subject, body="\n".join(lines), url=url)
