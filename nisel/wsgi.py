"""The WSGI entry point: every page and the API, but no chat sockets."""

import os

from django.core.wsgi import get_wsgi_application

from nisel.safety import refuse_unsafe_start

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")

application = get_wsgi_application()
refuse_unsafe_start()
