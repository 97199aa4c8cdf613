"""Django finds commands only in installed apps. This adds one for each plug-in tool."""

import sys

from django.core.management import ManagementUtility, get_commands
from django.core.management.base import BaseCommand

from lexicon import plugins
from lexicon.errors import InputError


class WithPluginTools(ManagementUtility):
    def fetch_command(self, subcommand: str) -> BaseCommand:
        if subcommand in get_commands() or subcommand not in plugins.names(plugins.TOOLS):
            return super().fetch_command(subcommand)
        from clustering.workbench.commands import ToolCommand

        try:
            return ToolCommand(subcommand)
        except InputError as error:
            sys.exit(f"nisel: {error}")

    def main_help_text(self, commands_only: bool = False) -> str:
        added = [name for name in plugins.names(plugins.TOOLS) if name not in get_commands()]
        if added and not commands_only:
            added = ["", "[plug-ins]", *(f"    {name}" for name in added)]
        return "\n".join([super().main_help_text(commands_only), *added])
