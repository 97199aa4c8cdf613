"""A site with one of everything, and with markup wherever a person can type."""

import io
from types import SimpleNamespace

from django.apps import apps
from django.core.files.base import ContentFile
from django.db import models
from django.db.models.functions import Concat, Right

from accounts.models import Letter, Token
from accounts.roles import Role
from accounts.tokens import create_token
from chat import forum, muting
from chat.models import Article, Room
from clustering.corpora import add_corpus
from clustering.gold import add_gold_file
from clustering.runs import run_now
from clustering.workbench import groupings, matrices, results
from dictionary.exporting.releases import start_release
from dictionary.importing.uploads import start_preview
from dictionary.models import DictionaryImport, Entry
from evaluation.annotators import join
from evaluation.assignment import deal
from evaluation.candidates import candidate
from evaluation.judging import Answer, submit
from evaluation.studies import create_study, open_study
from lexicon.amendments import accept, propose, reject
from lexicon.amendments.drafts import save_draft
from lexicon.amendments.proposing import compose
from lexicon.amendments.recordings import store_recording
from lexicon.models import Cluster
from tests.chat.writing import post
from tests.support.amending import wav

# It leaves an attribute, a text area and a script, and fits the shortest field.
MARKUP = "\"'></textarea></script><x-x>"
# Stands only in what is private to the owner.
SECRET = "sigrietmistur"

_TEXT = "Il-ktieb kiteb kitbu jikteb miktub kotba informa informat informazzjoni informati. " * 6

# Columns that only the code writes, and that it reads as names or keys.
_CODES = {
    *("password", "digest", "handler", "tool", "method", "kind", "key", "token", "version"),
    *("format", "encoding", "marks", "answer", "features", "sha256", "fingerprint", "slug", "url"),
}
_FILE_NAMES = {"ReleaseFile", "CorpusFile", "Upload", "DictionaryImport"}


def named_file(text, name):
    file = io.BytesIO(text.encode())
    file.name = name
    return file


def furnish(make_user, run_jobs):
    site = SimpleNamespace(
        owner=make_user(name=MARKUP),
        staff=make_user(Role.ADMINISTRATOR, name=MARKUP),
    )
    for part in (_lexicon, _run_and_study, _workbench, _community):
        part(site, run_jobs)
    _mark_every_column()
    return site


def _lexicon(site, run_jobs):
    senses = [{"gloss": MARKUP, "examples": [{"text": MARKUP, "translation": MARKUP}]}]
    entry = {"part_of_speech": "verb", "root": "k-t-b", "ipa": MARKUP, "senses": senses}
    entry |= {"forms": [{"text": MARKUP}, {"text": "kitbu"}], "audio": store_recording(wav())}

    def changes(word):
        return {
            "word": {"text": f"{word}{MARKUP}"},
            "affix": {"text": word.removesuffix(MARKUP), "position": "suffix", "meaning": MARKUP},
            "entry": {"headword": word, **entry},
            "cluster": {"headword": word, "words": [word, f"{word}{MARKUP}"], "stem": MARKUP},
        }

    def proposed(word):
        details = {"action": "add", "author": site.owner, "comment": MARKUP}
        return [propose(kind=kind, change=new, **details) for kind, new in changes(word).items()]

    for amendment in proposed("kiteb") + proposed(f"dar{MARKUP}"):
        accept(amendment.pk, moderator=site.staff, reason=MARKUP)
    for amendment in proposed("qara"):
        reject(amendment.pk, moderator=site.staff, reason=MARKUP)
    site.amendment = proposed("fetaħ")[2]
    propose(kind="word", action="add", change=changes("fetaħ")["word"], author=site.staff)
    site.entry, site.family = Entry.objects.earliest("pk"), Cluster.objects.earliest("pk")
    site.drafts = [
        save_draft(compose(kind=kind, action="add", change=change), author=site.owner)
        for kind, change in changes(SECRET).items()
    ]

    table = f"headword\tgloss\n{MARKUP}\t{MARKUP}\nħobż\t{MARKUP}\n"
    upload = DictionaryImport(name="<x-x>.tsv", file=ContentFile(table.encode(), "a.tsv"))
    start_preview(upload, moderator=site.staff)
    site.release = start_release(notes=MARKUP, moderator=site.staff)
    run_jobs()
    site.release_file = site.release.files.first().name


def _run_and_study(site, run_jobs):
    text = named_file(f"{_TEXT} {MARKUP} kiteb {MARKUP}", "<x-x>.txt")
    corpus = add_corpus(name=MARKUP, files=[text], is_public=True)
    site.run = run_now(corpus=corpus, method="root", started_by=site.staff, min_count=1)
    gold = f"word\tfamily\nkiteb\ta\nkitbu\ta\n{MARKUP}\ta\n"
    add_gold_file(named_file(gold, "<x-x>.tsv"), warn=print)

    families = [candidate(f"{head}{MARKUP}", ["kiteb", MARKUP]) for head in "abc"]
    site.study = create_study(title=MARKUP, families=families, is_listed=True)
    site.study.video.save("a.mp4", ContentFile(b"video"))
    open_study(site.study)
    for user in (site.owner, None):
        annotator = join(site.study, token="", user=user)
        for _ in range(2):
            answer = Answer(rating=2, removed=[0], added=[MARKUP], comment=MARKUP, seconds=9)
            submit(annotator, deal(annotator)[0].pk, answer)
    run_jobs()


def _workbench(site, run_jobs):
    def use(tool, **arguments):
        result = results.start(tool, owner=site.owner, arguments=arguments)
        run_jobs()
        return result

    def text():
        return ContentFile(f"{_TEXT} {MARKUP} {SECRET} {MARKUP}".encode(), "<x-x>.txt")

    site.result = use("wordstats", files=[text()])
    use("concordance", word="kiteb", files=[text()])
    site.matrix = matrices.create(
        owner=site.owner, name=SECRET, preset="attard", file=None, encoding="", warn=print
    )
    words = ContentFile(f"word\tfamily\n{SECRET}\ta\n{MARKUP}\ta\n".encode(), "<x-x>.tsv")
    site.grouping = groupings.create(owner=site.owner, name=MARKUP, file=words, method="")
    run_jobs()


def _community(site, run_jobs):
    site.room = Room.objects.create(name=MARKUP, slug="general")
    post(site.room, site.owner, MARKUP)
    text = f"{MARKUP} https://example.org/{MARKUP}"
    site.topic = forum.start_topic(author=site.owner, title=MARKUP, kind="request", text=text)
    site.first_post = site.topic.posts.get().pk
    forum.reply(site.topic.pk, author=site.staff, text=MARKUP)
    Article.objects.create(title=MARKUP, slug="news", text=text, author=site.staff)
    muted = type(site.owner).objects.create_user("muted@example.org", name=MARKUP)
    muting.mute(muted, moderator=site.staff, duration=None, reason=MARKUP)
    create_token(site.owner, name=SECRET)
    site.token = Token.objects.get()
    site.owner.notifications.create(subject=SECRET)
    Letter.objects.create(recipient="waiting@example.org", subject=MARKUP, body=SECRET)


def _mark_every_column():
    """End every free text column with markup, so that a field added later is tested too."""
    for model in apps.get_models():
        if model._meta.proxy or model.__module__.startswith(("django.", "allauth.")):
            continue
        for field in model._meta.fields:
            is_text = type(field) in (models.CharField, models.TextField) and not field.choices
            is_file_name = field.name == "name" and model.__name__ in _FILE_NAMES
            if is_text and field.name not in _CODES and not (is_file_name or field.primary_key):
                marked = Concat(
                    field.name, "pk", models.Value(MARKUP), output_field=models.TextField()
                )
                unmarked = model._base_manager.exclude(**{f"{field.name}__contains": "<x-x>"})
                unmarked.update(**{field.name: Right(marked, field.max_length or 10_000)})
