from lexicon.admin import decisions, published, queues

__all__ = ["decisions", "published", "queues"]
