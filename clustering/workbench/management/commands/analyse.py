from clustering.workbench.commands import ToolCommand


class Command(ToolCommand):
    """Made from the tool of the same name."""
