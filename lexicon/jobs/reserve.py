"""Disk space held back, so that a job which fills the disk can still say so and clean up."""

import shutil

from django.conf import settings

RESERVE_BYTES = 4 * 2**20


def keep_reserve() -> None:
    path = settings.NISEL_DATA_DIR / "reserve"
    has_room = path.parent.exists() and shutil.disk_usage(path.parent).free > 2 * RESERVE_BYTES
    if has_room and not path.exists():
        path.write_bytes(bytes(RESERVE_BYTES))


def release_reserve() -> None:
    (settings.NISEL_DATA_DIR / "reserve").unlink(missing_ok=True)
