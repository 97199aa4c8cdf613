"""A study's report: its tables, charts and downloads."""
