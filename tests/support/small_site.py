"""Put a little of everything into a site. The Maltese is model-written."""

import io
import wave

from accounts.models import User
from accounts.roles import Role
from chat.forum import start_topic
from chat.models import Article, Room
from chat.posting import Submission, post_messages
from clustering.corpora import add_corpus
from clustering.runs import run_now
from dictionary.importing import import_dictionary
from dictionary.models import Entry
from evaluation.studies import create_study, open_study
from lexicon.amendments import accept, propose, reject
from lexicon.amendments.recordings import store_recording
from lexicon.files import named_file

PASSWORD = "a test password"
ENTRIES = "headword,pos,gloss,forms,root\nktieb,noun,book,kotba,k-t-b\nħobż,noun,bread,,ħ-b-ż\n"
TEXT = "Hu kiteb u hi kitbet. Huma kitbu u jiktbu. Hu ħareġ u hi ħarġet. Huma ħarġu u joħorġu.\n"


def silence():
    with wave.open(buffer := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 1, 8000, 0, "NONE", ""))
        sound.writeframes(b"\x80" * 800)
    return buffer.getvalue()


def fill():
    """Return the address of the open study."""
    keeper = User.objects.create_user(
        "keeper@example.org", PASSWORD, role=Role.MODERATOR, name="Keeper", country="MT"
    )
    import_dictionary(named_file("entries.csv", ENTRIES))
    recording = {"audio": store_recording(silence())}
    family = {"headword": "kiteb", "words": ["kiteb", "ktieb"], "root": "k-t-b"}
    for amendment in [
        propose(kind="entry", action="change", target=Entry.objects.first(), change=recording),
        propose(kind="cluster", action="add", change=family, author=keeper),
    ]:
        accept(amendment.pk, moderator=keeper)
    typo = propose(kind="word", action="add", change={"text": "ktiep"}, author=keeper)
    reject(typo.pk, moderator=keeper, reason="A misspelling.")
    propose(kind="word", action="add", change={"text": "żarbun"}, author=keeper)

    start_topic(author=keeper, title="Ħobż", kind="discussion", text="A tab\tand a \\ slash\n")
    Article.objects.create(title="Open", slug="open", text="The site is open.", author=keeper)
    room, _ = Room.objects.get_or_create(slug="general", defaults={"name": "General"})
    post_messages(room.pk, [Submission(author_id=keeper.pk, key="first", text="Bonġu 👋")])

    corpus = add_corpus(name="Two verbs", files=[named_file("verbs.txt", TEXT)])
    study = create_study(title="Two verbs", run=run_now(corpus=corpus, min_count=1), seed=0)
    open_study(study)
    return study.get_absolute_url()
