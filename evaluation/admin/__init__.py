from evaluation.admin import annotators, items, studies

__all__ = ["annotators", "items", "studies"]
