"""Where the site keeps its data and what it is called from outside."""

from pathlib import Path

import environ

env = environ.Env()

_INSTALLED_IN = Path(__file__).resolve().parents[2]


def _default_data_folder() -> Path:
    if (_INSTALLED_IN / "manage.py").exists() and (_INSTALLED_IN / "pyproject.toml").exists():
        return _INSTALLED_IN / "data"
    return Path(env.str("XDG_DATA_HOME", "") or "~/.local/share") / "nisel"


NISEL_DATA_DIR = Path(env.str("NISEL_DATA_DIR", "") or _default_data_folder())
NISEL_DATA_DIR = NISEL_DATA_DIR.expanduser().resolve()

# The public address, such as https://nisel.example.org. Empty means loopback only.
NISEL_URL = env.str("NISEL_URL", "").rstrip("/")
