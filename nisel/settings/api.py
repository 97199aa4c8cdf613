"""The HTTP API."""

from nisel.settings.environment import env
from nisel.settings.security import NISEL_PROXIES

NISEL_API_RATE = env.str("NISEL_API_RATE", "600/min")

REST_FRAMEWORK = {
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["rest_framework.parsers.JSONParser"],
    "DEFAULT_THROTTLE_CLASSES": ["dictionary.api.throttling.AddressThrottle"],
    "NUM_PROXIES": NISEL_PROXIES,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Nisel",
    "DESCRIPTION": "An open Maltese dictionary with word families.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "TAGS": [{"name": name} for name in "search lookup spelling entries clusters roots".split()],
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "POSTPROCESSING_HOOKS": [],  # Each list of choices stays with its field.
}

# No cookie is sent along, so another site can read only what is public or what its token allows.
CORS_URLS_REGEX = r"^/api/v1/"
CORS_ALLOW_ALL_ORIGINS = True
CORS_ALLOW_HEADERS = ["accept", "accept-language", "authorization", "content-type", "if-none-match"]
CORS_EXPOSE_HEADERS = ["ETag", "Retry-After"]
