from dictionary.models.entries import Entry, Form, Root, Sense, Source
from dictionary.models.grammar import PartOfSpeech

__all__ = ["Entry", "Form", "PartOfSpeech", "Root", "Sense", "Source"]
