"""Find a word however it is typed. ``runner.search`` calls one module per way of matching."""
