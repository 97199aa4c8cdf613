"""Every figure for the clustering methods: python -m benchmarks.families."""
