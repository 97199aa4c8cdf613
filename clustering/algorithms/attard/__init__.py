"""The `root` and `bigram` methods of Attard (2005), with his stemmer and alignment score."""
