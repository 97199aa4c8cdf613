"""The whole site in one archive. docs/deployment.md describes the format."""

from nisel.backup.restoring import restore
from nisel.backup.saving import back_up

__all__ = ["back_up", "restore"]
