"""The secret key, the allowed addresses, cookies and the content security policy."""

import contextlib
import os
import secrets
import tempfile
from functools import cache
from urllib.parse import urlsplit

from csp.constants import NONE, SELF
from django.utils.functional import lazy

from nisel.settings.environment import NISEL_DATA_DIR, NISEL_URL, env


@cache
def _stored_secret_key() -> str:
    path = NISEL_DATA_DIR / "secret-key"
    if not path.exists():
        NISEL_DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
        # Linked into place whole, so that processes starting together agree on one key.
        with tempfile.NamedTemporaryFile("w", dir=NISEL_DATA_DIR) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()


# Lazy, so that commands which only turn files into files create no data folder.
SECRET_KEY = env.str("NISEL_SECRET_KEY", "") or lazy(_stored_secret_key, str)()

_public = urlsplit(NISEL_URL)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *filter(None, [_public.hostname])]
CSRF_TRUSTED_ORIGINS = [NISEL_URL] if NISEL_URL else []

# How many reverse proxies stand in front, each adding to X-Forwarded-For.
NISEL_PROXIES = env.int("NISEL_PROXIES", 1 if _public.scheme == "https" else 0)

if _public.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "media-src": [SELF, "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
