"""Propose amendments over HTTP, as a program with a token does."""

import requests

_MAKE_TOKENS = """
from accounts.models import User
from accounts.tokens import create_token

for number in range({count}):
    print(create_token(User.objects.create_user(f"api{{number}}@example.org"), name="test"))
"""


def make_tokens(site, count):
    return site.python(_MAKE_TOKENS.format(count=count)).split()


def made_up_word(number):
    return "prova" + "".join("abdefgiklm"[int(digit)] for digit in str(number))


def propose_word(address, token, word, session=requests):
    """Return the id of the amendment, or raise."""
    response = session.post(
        f"{address}/api/v1/amendments/",
        json={"kind": "word", "action": "add", "change": {"text": word}},
        headers={"Authorization": f"Bearer {token}"},
        timeout=120,
    )
    response.raise_for_status()
    return response.json()["id"]
