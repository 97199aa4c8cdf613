from dictionary.models.entries import Entry, Form, Root, Sense, Source
from dictionary.models.grammar import PartOfSpeech
from dictionary.models.imports import DictionaryImport, PreviewRow, Withdrawal
from dictionary.models.releases import Release, ReleaseFile

__all__ = [
    "DictionaryImport",
    "Entry",
    "Form",
    "PartOfSpeech",
    "PreviewRow",
    "Release",
    "ReleaseFile",
    "Root",
    "Sense",
    "Source",
    "Withdrawal",
]
