"""What a first visit shows. entries.tsv and sample.txt are model-written."""

from nisel.starter.loading import load_starter_data
from nisel.starter.removing import remove_starter_data

__all__ = ["load_starter_data", "remove_starter_data"]
