"""The ASGI entry point: every page, the API and the chat sockets."""

import os

from channels.routing import ProtocolTypeRouter
from django.core.asgi import get_asgi_application

from nisel.safety import refuse_unsafe_start
from nisel.uploads import limit_bodies

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")

pages = get_asgi_application()
refuse_unsafe_start()

from chat.routing import sockets  # noqa: E402 - its models need Django to be set up

application = ProtocolTypeRouter({"http": limit_bodies(pages), "websocket": sockets})
