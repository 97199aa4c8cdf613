"""A simulated crowd, and made-up families whose wrong words are known.

It is shaped like Borg and Gatt's study: about half the families are intact, a few words are hard
for everyone, people differ in care and in stamina, and a tenth are careless.
"""

import random
from dataclasses import dataclass

from tests.support.annotator import Choice

_HARD_SHARE, _HARD_FACTOR, _UNKNOWN_SHARE = 0.1, 3, 0.02


@dataclass(frozen=True)
class Family:
    headword: str
    words: list
    wrong: set
    hard: set
    type: str


@dataclass(frozen=True)
class Person:
    number: int
    is_careless: bool
    false_removal: float
    miss: float
    stamina: float


class Crowd:
    def __init__(self, seed, families=300, people=151, tests=2, noise=1):
        self.seed, self.noise = seed, noise
        chance = random.Random(seed)
        self.families = [_family(number, chance) for number in range(families)]
        self.tests = [_test(number) for number in range(tests)]
        self.by_headword = {family.headword: family for family in self.families + self.tests}
        careless = set(chance.sample(range(people), people // 10))
        self.people = [_person(number, number in careless, chance) for number in range(people)]

    def choice(self, person, headword):
        """What a person does with a family. It is the same whenever they are asked."""
        family = self.by_headword[headword]
        chance = random.Random(f"{self.seed} {person.number} {headword}")
        removed, unknown = [], []
        for word in family.words:
            error = person.miss if word in family.wrong else person.false_removal
            if not person.is_careless:
                error = min(error * self.noise * (_HARD_FACTOR if word in family.hard else 1), 0.5)
            if not person.is_careless and chance.random() < _UNKNOWN_SHARE:
                unknown.append(word)
            elif (word in family.wrong) != (chance.random() < error):
                removed.append(word)
        if person.is_careless:
            return Choice(chance.randint(1, 5), removed, seconds=round(chance.uniform(0.4, 1.4), 2))
        rating = round(1.2 + 5 * len(removed) / len(family.words) + chance.gauss(0, 0.5))
        seconds = round(2 + len(family.words) * chance.uniform(0.6, 1.8), 2)
        return Choice(min(max(rating, 1), 5), removed, unknown, seconds=seconds)

    def turns(self):
        """Yield who judges next, for ever: everyone once, then people by their stamina."""
        chance = random.Random(self.seed)
        yield from self.people
        weights = [person.stamina for person in self.people]
        while True:
            yield from chance.choices(self.people, weights, k=1000)

    def wrong_decisions(self, removed):
        """Count the errors of a consensus, given the words that it removes from each family."""
        return sum(len(family.wrong ^ set(removed[family.headword])) for family in self.families)


def _family(number, chance):
    size = min(2 + int(chance.expovariate(1 / 6)), 40)
    words = [f"kelma{number}-{place:02}" for place in range(size)]
    share = 0 if chance.random() < 0.55 else chance.betavariate(1.3, 2.2)
    wrong = set(chance.sample(words, max(round(share * size), 1))) if share else set()
    hard = {word for word in words if chance.random() < _HARD_SHARE}
    return Family(
        f"ras{number}", words, wrong, hard, chance.choice(["concatenative", "root-based"])
    )


def _test(number):
    words = [f"prova{number}-{place:02}" for place in range(10)]
    return Family(f"prova{number}", words, {words[3], words[8]}, set(), "root-based")


def _person(number, is_careless, chance):
    stamina = chance.lognormvariate(0, 0.6)
    if not is_careless:
        return Person(
            number, False, chance.betavariate(1.5, 180), chance.betavariate(2, 30), stamina
        )
    # Half keep every word, and half tap at random.
    taps = chance.choice([0, chance.uniform(0.2, 0.5)])
    return Person(number, True, taps, 1 - taps, stamina)
