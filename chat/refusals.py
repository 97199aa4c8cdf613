class Refused(Exception):
    """Something asked of the forum or chat was not done. The text tells the person why."""
