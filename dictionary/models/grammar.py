"""An entry's attributes: those of Attard (2005, section 4.1.1), and what the sources add."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class PartOfSpeech(models.TextChoices):
    NOUN = "noun", _("noun")
    VERB = "verb", _("verb")
    ADJECTIVE = "adjective", _("adjective")
    ADVERB = "adverb", _("adverb")
    PRONOUN = "pronoun", _("pronoun")
    CONJUNCTION = "conjunction", _("conjunction")
    PREPOSITION = "preposition", _("preposition")
    INTERJECTION = "interjection", _("interjection")
    ARTICLE = "article", _("article")
    DETERMINER = "determiner", _("determiner")
    NUMERAL = "numeral", _("numeral")
    PARTICLE = "particle", _("particle")
    NAME = "name", _("proper noun")
    LETTER = "letter", _("letter")
    AFFIX = "affix", _("affix")
    PHRASE = "phrase", _("phrase")
    PROVERB = "proverb", _("proverb")


class Number(models.TextChoices):
    SINGULAR = "singular", _("singular")
    DUAL = "dual", _("dual")
    PLURAL = "plural", _("plural")
    COLLECTIVE = "collective", _("collective")


class Origin(models.TextChoices):
    SEMITIC = "semitic", _("Semitic")
    ROMANCE = "romance", _("Romance")
    ENGLISH = "english", _("English")


class Gender(models.TextChoices):
    MASCULINE = "masculine", _("masculine")
    FEMININE = "feminine", _("feminine")
    COMMON = "common", _("common gender")
    NEUTER = "neuter", _("neuter")


class Tense(models.TextChoices):
    PRESENT = "present", _("present")
    PAST = "past", _("past")
    FUTURE = "future", _("future")
    PAST_PARTICIPLE = "past participle", _("past participle")


class Trait(models.TextChoices):
    DIMINUTIVE = "diminutive", _("diminutive")
    IMPERATIVE = "imperative", _("imperative")
    PASSIVE = "passive", _("passive")
    ACTIVE = "active", _("active voice")
    INTRANSITIVE = "intransitive", _("intransitive")
    TRANSITIVE = "transitive", _("transitive")
    REFLEXIVE = "reflexive", _("reflexive")
    DITRANSITIVE = "ditransitive", _("ditransitive")
    COMPARATIVE = "comparative", _("comparative")
    PARTICIPLE = "participle", _("participle")
    VERBAL_NOUN = "verbal noun", _("verbal noun")
    MIMATED = "mimated", _("mimated")
    ARCHAIC = "archaic", _("archaic")
    HYPOTHETICAL = "hypothetical", _("hypothetical")
