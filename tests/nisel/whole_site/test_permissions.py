"""Walk every route and socket as each role."""

import re

from django.db import connection
from django.urls import path
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from accounts.access import Access
from accounts.roles import Role
from chat.models import Room
from chat.routing import socket_patterns
from clustering.workbench.models import SavedMatrix
from tests.nisel.whole_site.furnishing import SECRET
from tests.nisel.whole_site.routes import PEOPLE, all_routes
from tests.nisel.whole_site.visiting import Person, undone
from tests.support.asgi import asgi_server, session_of
from tests.support.chat import socket_arguments

MODERATORS_ACTIONS = re.compile(
    r"^(status/|runs/|people/|admin/(?!login/|logout/))|/report/|/preview/|/lock/|^chat/.*/delete/"
)
OWNED = re.compile(
    r"^(jobs|drafts|(api/v1/)?amendments|profile/tokens|workbench/(results|matrices|editor))/<"
    r"|^forum/posts/"
)
WRITE = re.compile(r'^(?:INSERT INTO|UPDATE|DELETE FROM) "(?!django_session|accounts_token" SET)')


def is_refusal(response):
    to_sign_in = response.get("Location", "").startswith(("/accounts/login/?", "/admin/login/"))
    return to_sign_in or response.status_code in (401, 403)


def attempt(person, method, address, form=None):
    """Return the response, and whether the request wrote to the database."""
    statements = []

    def record(execute, sql, *arguments):
        statements.append(sql)
        return execute(sql, *arguments)

    with undone(), connection.execute_wrapper(record):
        response = person.ask(method, address, form)
        if response.get("Location") == f"{address}change/":  # Admin's older address for a row.
            response = person.ask(method, response["Location"])
    return response, any(map(WRITE.match, statements))


def everyone(make_user):
    return {role: Person(None if role == "visitor" else make_user(Role(role))) for role in PEOPLE}


def test_every_route_states_who_may_use_it():
    def unstated(routes):
        return [route.pattern for route in routes if route.least_role is None]

    assert unstated(all_routes()) == []
    assert unstated(all_routes([path("forgotten/", lambda request: None)])) == ["forgotten/"]
    for route in all_routes():
        assert not (MODERATORS_ACTIONS.search(route.pattern) and route.admits("expert")), route


def test_each_role_reaches_what_is_stated_and_nothing_private(furnished, make_user):
    """Every role below a route's own is refused. That role, and the highest, get through."""
    people, faults = everyone(make_user), []
    for route in all_routes():
        address, is_admin = route.address(furnished), route.pattern.startswith("admin/")
        for role, person in people.items():
            if not route.admits(role):
                for method in ("get", "post"):
                    response, wrote = attempt(person, method, address)
                    if wrote or not is_refusal(response):
                        faults.append(f"{role} may {method} {address}: {response.status_code}")
            elif role == route.least_role or (role == "administrator" and not is_admin):
                response, _wrote = attempt(person, "get", address)
                # Admin also refuses, to everyone, what a model does not allow, such as adding.
                is_wrongly_refused = is_refusal(response) and not is_admin
                if response.status_code >= 500 or is_wrongly_refused:
                    faults.append(f"{role} cannot get {address}: {response.status_code}")
                if SECRET in response.body:
                    faults.append(f"{role} sees something private at {address}")
    assert not faults, "\n".join(faults)


def test_nobody_reaches_another_persons_things(furnished, make_user):
    people, owner, faults = everyone(make_user), Person(furnished.owner), []
    for route in all_routes():
        addresses = {}
        if OWNED.search(route.pattern):
            address = route.address(furnished)
            statuses = {
                attempt(owner, method, address)[0].status_code for method in ("get", "post")
            }
            assert statuses & {200, 204, 302}, f"even its owner finds nothing at {address}"
            # Moderators look after the jobs, the posted amendments and the forum.
            is_moderated = re.match(r"jobs|amendments|forum", route.pattern)
            addresses[address] = PEOPLE[:3] if is_moderated else PEOPLE
        if "amendment" in route.pattern and route.parameters and route.name != "admin:":
            kind = next((d for d in furnished.drafts if d.kind in route.name), furnished.drafts[2])
            addresses[route.address(furnished, pk=kind.pk, object_id=kind.pk)] = PEOPLE
        for address, roles in addresses.items():
            for role in filter(route.admits, roles):
                for method in ("get", "post"):
                    response, wrote = attempt(people[role], method, address)
                    # Admin answers a missing row by going back to its home page.
                    is_hidden = response.status_code in (403, 404, 405) or (
                        route.name.startswith("admin:") and response.status_code == 302
                    )
                    if wrote or not is_hidden or SECRET in response.body:
                        faults.append(f"{role} may {method} {address}: {response.status_code}")
    assert not faults, "\n".join(faults)


def test_nobody_acts_on_another_persons_things_through_a_form(furnished, make_user):
    drafts = [draft.pk for draft in furnished.drafts]
    uploads = list(furnished.result.uploads.values_list("pk", flat=True))
    forms = [
        *(("/drafts/", {"draft": drafts, action: "1"}) for action in ("export", "discard", "post")),
        ("/workbench/tools/wordstats/", {"files-kept": uploads}),
        ("/workbench/tools/align/", {"words": "a b", "weights-matrix": furnished.matrix.pk}),
    ]

    def has_effect(person, address, form):
        response, wrote = attempt(person, "post", address, form)
        return wrote or SECRET in response.body

    other = make_user(Role.ADMINISTRATOR)
    SavedMatrix.objects.create(owner=other, name="Own", table=furnished.matrix.table)
    owner, stranger = Person(furnished.owner), Person(other)
    for address, form in forms:
        assert has_effect(owner, address, form), (address, form)
        assert not has_effect(stranger, address, form), (address, form)


def test_every_socket_states_and_holds_its_access(transactional_db, make_user):
    def opens(address, pattern, session):
        uri = f"{address.replace('http', 'ws')}/{re.sub('<.*?>', 'general', str(pattern))}"
        try:
            with connect(**{**socket_arguments(address, session), "uri": uri}):
                return True
        except InvalidStatus:
            return False

    Room.objects.create(name="General", slug="general")
    users = [make_user(role) for role in Role]
    with asgi_server() as address:
        for socket in socket_patterns:
            access = socket.callback.consumer_class.access
            assert opens(address, socket.pattern, None) == (access is Access.PUBLIC)
            for user in users:
                assert opens(address, socket.pattern, session_of(user)) == access.allows(user)
