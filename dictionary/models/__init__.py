from dictionary.models.entries import Entry, Form, Root, Sense, Source
from dictionary.models.grammar import PartOfSpeech
from dictionary.models.imports import Withdrawal

__all__ = ["Entry", "Form", "PartOfSpeech", "Root", "Sense", "Source", "Withdrawal"]
