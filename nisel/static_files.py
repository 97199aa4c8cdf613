"""Serve static files from the installed packages, so that there is no collectstatic step."""

from typing import Any, TypeVar

from django.conf import settings
from django.contrib.staticfiles.finders import AppDirectoriesFinder
from servestatic.base import ServeStaticBase

Server = TypeVar("Server", bound=ServeStaticBase)


def with_static_files(server_class: type[Server], application: Any) -> Server:
    """Wrap an application. ServeStatic's middleware would make every request asynchronous."""
    server = server_class(
        application, autorefresh=settings.DEBUG, max_age=0 if settings.DEBUG else 300
    )
    # The last folder added wins, and so must be the first app's.
    for storage in reversed(AppDirectoriesFinder().storages.values()):
        server.add_files(storage.location, prefix=settings.STATIC_URL)
    return server
