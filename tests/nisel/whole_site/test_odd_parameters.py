import pytest

from tests.nisel.whole_site.routes import all_routes
from tests.nisel.whole_site.visiting import Person, undone

ODD = ["\0", "9" * 30]
NAMES = ["q", "page", "p", "word", "target", "run", "kind", "next", "term", "before", "format"]


@pytest.mark.slow
def test_a_nul_or_a_huge_number_is_never_a_server_error(furnished):
    owner, staff, faults = Person(furnished.owner), Person(furnished.staff), []
    for route in all_routes():
        person = owner if route.admits("contributor") else staff
        address = route.address(furnished)
        requests = [("get", address, dict.fromkeys(NAMES, value)) for value in ODD]
        # A stand-in that every converter takes, to be replaced in the finished address.
        marked = route.address(furnished, **dict.fromkeys({*route.parameters} - {"app_label"}, 707))
        for value in ("%00", ODD[1]) if "707" in marked else ():
            requests += [(method, marked.replace("707", value), None) for method in ("get", "post")]
        for request in requests:
            with undone():
                response = person.ask(*request)
            if response.status_code >= 500:
                faults.append(f"{request[:2]}: {response.exc_info and response.exc_info[1]!r}")
    assert not faults, "\n".join(faults)
