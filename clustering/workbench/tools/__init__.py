"""The linguist's tools as plain functions, each with the `Tool` that describes it. No Django."""
