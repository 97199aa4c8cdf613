"""The WSGI entry point: every page and the API, but no chat sockets."""

import os

from django.core.wsgi import get_wsgi_application
from servestatic import ServeStatic

from nisel.safety import refuse_unsafe_start
from nisel.static_files import with_static_files

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "nisel.settings")

application = with_static_files(ServeStatic, get_wsgi_application())
refuse_unsafe_start()
