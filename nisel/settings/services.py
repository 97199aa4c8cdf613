"""The database, broker, channel layer, cache, file storage and mail, in both set-ups."""

from typing import Any
from urllib.parse import unquote

from nisel.settings.environment import NISEL_DATA_DIR, env

DATABASE_URL = env.str("DATABASE_URL", "")
REDIS_URL = env.str("REDIS_URL", "")
NISEL_REDIS_PREFIX = env.str("NISEL_REDIS_PREFIX", "nisel")

_database: dict[str, Any] = (
    env.db_url_config(DATABASE_URL)
    if DATABASE_URL
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": NISEL_DATA_DIR / "nisel.sqlite3"}
)
if _database.get("ENGINE") == "django.db.backends.sqlite3":
    _database["CONN_MAX_AGE"] = None  # Each of nisel.handler's threads keeps its connection.
    # Without these, concurrent writers get "database is locked".
    _database["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
else:
    # Connections are pooled, and checked before each use, so that an outage needs no restart.
    _database["CONN_HEALTH_CHECKS"] = True
    _database["HOST"] = unquote(_database.get("HOST", ""))  # A socket's folder, as libpq writes it.
    _database["OPTIONS"] = {
        "connect_timeout": 5,
        "prepare_threshold": 2,  # Only search's queries are prepared.
        **_database.get("OPTIONS", {}),
        "pool": {
            "min_size": 1,
            "max_size": env.int("NISEL_DATABASE_POOL", 16),
            "timeout": 10,
            # Short, or its growing pauses would keep the site down long after an outage.
            "reconnect_timeout": 3,
        },
    }
DATABASES = {"default": _database}

NISEL_JOB_SILENCE = env.float("NISEL_JOB_SILENCE", 30)
NISEL_BROKER_FILE = NISEL_DATA_DIR / "broker.sqlite3"

CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False  # The sweep wakes a worker for any job whose message was lost.
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = True  # Only late-acknowledged ones.
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_REDIRECT_STDOUTS = False
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 400_000  # kB: a process is replaced after a large job.

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
CHANNEL_LAYERS: dict[str, dict[str, Any]]
CACHES: dict[str, dict[str, Any]]
if REDIS_URL:
    CELERY_BROKER_URL = REDIS_URL
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "global_keyprefix": f"{NISEL_REDIS_PREFIX}:",
        "socket_connect_timeout": 2,
    }
    CHANNEL_LAYERS = {
        "default": {
            "BACKEND": "channels_redis.core.RedisChannelLayer",
            "CONFIG": {
                # redis-py drops idle sockets unless the timeout is above the blocking read.
                "hosts": [{"address": REDIS_URL, "socket_timeout": 15, "max_connections": 1000}],
                "prefix": f"{NISEL_REDIS_PREFIX}:chat",
            },
        }
    }
    CACHES = {
        "default": {
            "BACKEND": "nisel.cache.RedisOrLocalCache",
            "LOCATION": REDIS_URL,
            "KEY_PREFIX": NISEL_REDIS_PREFIX,
            "OPTIONS": {"socket_connect_timeout": 1, "socket_timeout": 1},
        }
    }
else:
    CELERY_BROKER_URL = f"sqla+sqlite:///{NISEL_BROKER_FILE}"
    CELERY_BROKER_TRANSPORT_OPTIONS = {}
    CHANNEL_LAYERS = {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}}
    CACHES = {
        "default": {
            "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
            "OPTIONS": {"MAX_ENTRIES": 10_000},
        }
    }

# No route serves this folder: each file leaves through a view that checks who is asking.
MEDIA_ROOT = NISEL_DATA_DIR / "files"
STORAGES = {
    "default": env.json(
        "NISEL_STORAGE", {"BACKEND": "django.core.files.storage.FileSystemStorage"}
    ),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

vars().update(env.email_url("EMAIL_URL", "consolemail://"))
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("NISEL_FROM_EMAIL", "Nisel <nisel@localhost>")
