"""The ASGI entry point: every page, the API and the chat sockets."""

import gc
import os

import django
from channels.routing import ProtocolTypeRouter
from django.urls import get_resolver
from servestatic import ServeStaticASGI

from nisel.handler import PooledHandler
from nisel.safety import refuse_unsafe_start
from nisel.static_files import with_static_files
from nisel.uploads import limit_bodies

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")

django.setup(set_prefix=False)
refuse_unsafe_start()
get_resolver().check()  # Imports the views now, so that the first visitor does not wait for it.

from chat.routing import sockets  # noqa: E402 - its models need Django to be set up

pages = with_static_files(ServeStaticASGI, limit_bodies(PooledHandler()))
application = ProtocolTypeRouter({"http": pages, "websocket": sockets})

gc.freeze()  # Or each full collection would stop every request to walk the imported modules.
