"""A simulated annotator, who judges through a study's real pages over HTTP."""

from dataclasses import dataclass, field
from urllib.parse import urljoin

import lxml.html
import requests


@dataclass(frozen=True)
class Shown:
    """A family as the page shows it."""

    ticket: str
    headword: str
    words: list
    action: str


@dataclass(frozen=True)
class Choice:
    """``verdict`` is a rating from 1 to 5, "skipped" or "unknown"."""

    verdict: int | str = 1
    removed: list = field(default_factory=list)
    unknown: list = field(default_factory=list)
    added: str = ""
    seconds: float = 8.0


def keep_everything(shown):
    return Choice()


class SimulatedAnnotator:
    """Call ``join``, then ``judge`` until it returns None.

    ``acknowledged`` lists each (Shown, Choice) that the site said it had saved. A failed request
    raises, and leaves the family in hand, so that the next ``judge`` sends it again.
    """

    def __init__(self, study_url, choose=keep_everything, session=None):
        self.url, self.choose = study_url, choose
        self.session = session or requests.Session()
        self.hand, self.acknowledged = [], []

    def join(self, *, practise=False):
        """Consent, and open the first family."""
        self._request("GET", self.url)
        page = self._request("POST", self.url)
        if practise:
            self._request("POST", page.url, data={"ticket": 0, "verdict": 2, "removed": [1, 5]})
        return self.reload()

    def reload(self):
        self.page = self._request("GET", urljoin(self.url, "judge/")).text
        self.hand = families_in(self.page)
        return self

    def judge(self, choice=None):
        """Answer the family on the screen as the page's script does, and return it."""
        if not self.hand:
            return None
        shown = self.hand[0]
        choice = choice or self.choose(shown)
        self.hand = families_in(self.send(shown, choice).json()["cards"])
        self.acknowledged.append((shown, choice))
        return shown

    def send(self, shown, choice):
        data = {
            "ticket": shown.ticket,
            "verdict": choice.verdict,
            "removed": [shown.words.index(word) for word in choice.removed],
            "unknown": [shown.words.index(word) for word in choice.unknown],
            "added": choice.added,
            "seconds": choice.seconds,
        }
        return self._request("POST", urljoin(self.url, shown.action), "application/json", data)

    def stop(self):
        self._request("POST", urljoin(self.url, "stop/"))
        self.hand = []

    def _request(self, method, url, accept="text/html", data=None):
        headers = {"Accept": accept, "X-CSRFToken": self.session.cookies.get("csrftoken", "")}
        response = self.session.request(method, url, data=data, headers=headers, timeout=120)
        response.raise_for_status()
        return response


def families_in(html):
    return [
        Shown(
            ticket=form.get("data-ticket"),
            headword=form.findtext(".//h1/mark"),
            words=form.xpath(".//label[@class='spelling']/span[@lang]/text()"),
            action=form.get("action"),
        )
        for form in lxml.html.fromstring(f"<div>{html}</div>").xpath("//form[@data-ticket]")
    ]
