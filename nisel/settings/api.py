"""The HTTP API."""

from nisel.settings.environment import env
from nisel.settings.security import NISEL_PROXIES

NISEL_API_RATE = env.str("NISEL_API_RATE", "600/min")

REST_FRAMEWORK = {
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "NUM_PROXIES": NISEL_PROXIES,
}
