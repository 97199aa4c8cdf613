from evaluation.models.judgements import Annotator, Assignment, Judgement
from evaluation.models.studies import Item, Study

__all__ = ["Annotator", "Assignment", "Item", "Judgement", "Study"]
