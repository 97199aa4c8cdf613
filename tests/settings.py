"""The real settings, pointed at a scratch folder and at Redis keys of this process's own."""

import atexit
import os
import shutil
import tempfile
import uuid

_scratch = tempfile.mkdtemp(prefix="nisel-test-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["NISEL_DATA_DIR"] = _scratch
os.environ["NISEL_REDIS_PREFIX"] = f"nisel-test-{uuid.uuid4().hex[:8]}"

from nisel.settings import *  # noqa: E402, F403
from nisel.settings import DATABASE_URL, DATABASES  # noqa: E402

if not DATABASE_URL:
    # A file, as in production, so that threads contend for it as they really would.
    DATABASES["default"]["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
