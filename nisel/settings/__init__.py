"""Settings, all taken from the environment. docs/commands.md lists the variables."""

import django_stubs_ext

from nisel.settings.accounts import *  # noqa: F403
from nisel.settings.api import *  # noqa: F403
from nisel.settings.security import *  # noqa: F403
from nisel.settings.services import *  # noqa: F403
from nisel.settings.site import *  # noqa: F403

# Lets annotations such as ModelAdmin[Word] be evaluated.
django_stubs_ext.monkeypatch()
