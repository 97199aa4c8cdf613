"""Dictionary entries as a kind of amendment."""
