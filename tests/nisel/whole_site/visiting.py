"""Make requests that leave no trace, so that one furnished site serves them all."""

import io
import zipfile
from contextlib import contextmanager

from django.core.cache import cache
from django.db import transaction
from django.test import Client

from accounts.tokens import create_token
from tests.support.asgi import session_of


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    cache.clear()


class Person:
    """Has a session and an API token, or neither if there is no user."""

    def __init__(self, user):
        self.client = Client(raise_request_exception=False)
        self.session = user and session_of(user)
        self.headers = {"Authorization": f"Bearer {create_token(user, name='t')}"} if user else {}

    def ask(self, method, address, data=None, **options):
        self.client.cookies.clear()
        if self.session:
            self.client.cookies["sessionid"] = self.session
        response = getattr(self.client, method)(address, data, headers=self.headers, **options)
        response.body = _text(response.getvalue())
        return response


def _text(content):
    if zipfile.is_zipfile(io.BytesIO(content)):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            content = b"".join(map(archive.read, archive.namelist()))
    return content.decode(errors="replace")
