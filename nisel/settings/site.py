"""Applications, pages, languages and logging."""

from pathlib import Path

from django.conf.locale import LANG_INFO

from nisel.settings.environment import env

DEBUG = env.bool("NISEL_DEBUG", False)

INSTALLED_APPS = [
    "nisel",
    "dictionary",
    "evaluation",
    "chat",
    "clustering",
    "clustering.workbench",
    "lexicon",
    "lexicon.jobs",
    "accounts",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "corsheaders",
    "csp",
    "django_countries",
    "django_htmx",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "nisel.admin_site.ModerationConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.sitemaps",
    "django.contrib.staticfiles",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "corsheaders.middleware.CorsMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "nisel.uploads.UploadLimitMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "nisel.outages.OutageMiddleware",
]

# The weight grid has up to 60 × 60 cells. nisel.uploads limits the size of a whole request.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5_000
DATA_UPLOAD_MAX_NUMBER_FILES = 500

ROOT_URLCONF = "nisel.urls"
WSGI_APPLICATION = "nisel.wsgi.application"
ASGI_APPLICATION = "nisel.asgi.application"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "nisel.navigation.navigation",
            ]
        },
    }
]

STATIC_URL = "/static/"

LANG_INFO["mt"] = {"bidi": False, "code": "mt", "name": "Maltese", "name_local": "Malti"}
LANGUAGES = [("en", "English"), ("mt", "Malti")]
LANGUAGE_CODE = env.str("NISEL_LANGUAGE", "en")
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
# makemessages keeps the first. The second is for Django and allauth, which have no Maltese.
LOCALE_PATHS = [Path(__file__).resolve().parents[1] / to for to in ("locale", "framework_locale")]
FORMAT_MODULE_PATH = "nisel.date_formats"
TIME_ZONE = env.str("NISEL_TIME_ZONE", "Europe/Malta")
USE_TZ = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "nisel.logs.SecretlessFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": env.str("NISEL_LOG_LEVEL", "WARNING").upper()},
    "loggers": {
        "django": {"handlers": [], "level": "NOTSET"},
        "django.request": {"level": "ERROR"},
        "django.security.csrf": {"level": "ERROR"},
    },
}
