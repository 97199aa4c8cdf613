class Refused(Exception):
    """A message or post was not stored. The text tells its writer why."""
