from typing import Any

from django.core import checks

from lexicon import plugins


def check_plugins(**options: Any) -> list[checks.CheckMessage]:
    """Only warn, so that the site still starts."""
    return [
        checks.Warning(
            plugin.complaint,
            hint=f"Repair or uninstall {plugin.package}. Everything else works without it.",
            obj=plugin.group,
            id="workbench.W001",
        )
        for plugin in plugins.broken()
    ]
