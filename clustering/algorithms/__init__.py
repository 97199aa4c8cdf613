"""Methods that find word families, usable without Django.

Start from ``pipeline``. A method is a ``methods.Method``, takes ``options.Options`` and returns
``families.Family`` objects, which ``scoring`` measures. Nothing is imported here, so that the
types can be used without loading SciPy.
"""
