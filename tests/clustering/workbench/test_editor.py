import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from hypothesis import given
from hypothesis import strategies as st

from clustering.workbench import groupings
from clustering.workbench.models import Grouping
from clustering.workbench.tools import editing
from clustering.workbench.tools.editing import Group
from lexicon.models import Amendment

FAMILIES = "family,word\nkiteb,kiteb\nkiteb,ktieb\nkiteb,djar\ndar,dar\nkotba,kotba\n"


@pytest.fixture
def create(user_client, run_jobs):
    def make(**fields):
        user_client.post(reverse("workbench:groupings"), {"name": "Kliemi", **fields})
        run_jobs()
        return Grouping.objects.latest("pk")

    return make


@pytest.fixture
def grouping(create):
    return create(file=SimpleUploadedFile("f.csv", FAMILIES.encode()), method="")


@pytest.fixture
def edit(user_client, grouping):
    def post(*picks, **fields):
        address = grouping.get_absolute_url()
        post.page = user_client.post(address, {"picks": picks, **fields}, follow=True).text
        return families(grouping)

    return post


def families(grouping):
    grouping.refresh_from_db()
    return [" ".join(group.words) for group in groupings.groups_of(grouping)]


def test_typed_words_are_clustered(create):
    grouping = create(words="kiteb, ktieb miktub\nħareġ ħruġ", method="hybrid")
    assert sorted(sorted(family.split()) for family in families(grouping)) == [
        ["kiteb", "ktieb", "miktub"],
        ["ħareġ", "ħruġ"],
    ]


def test_a_list_over_the_limit_is_refused(create, monkeypatch):
    monkeypatch.setattr(groupings, "MOST_WORDS", 2)
    assert "up to 2 words" in create(words="a b c", method="root").job.error


def test_every_edit_is_saved_and_can_be_undone(edit, grouping):
    states = [families(grouping)]
    for picks, fields, expected in [
        (["1:djar"], {"into": 2}, ["kiteb ktieb", "dar djar", "kotba"]),
        (["3:kotba"], {"action": "move", "target": "Ktieb"}, ["kiteb kotba ktieb", "dar djar"]),
        (["1:kotba", "1:ktieb"], {"action": "separate"}, ["kiteb", "kotba ktieb", "dar djar"]),
        (["3:ktieb"], {"action": "headword"}, ["kiteb", "ktieb kotba", "dar djar"]),
        (["1:kiteb", "2:dar"], {"action": "remove"}, ["ktieb kotba", "djar"]),
        ([], {"action": "add", "new_words": "ħobż djar"}, ["ħobż", "ktieb kotba", "djar"]),
    ]:
        assert edit(*picks, **fields) == expected
        states.append(expected)
    for expected in reversed(states[:-1]):
        assert edit(action="undo") == expected


@pytest.mark.parametrize(
    ("picks", "fields", "message"),
    [
        (["2:ktieb"], {"into": 1}, "no longer in that family"),
        (["1:ktieb"], {"into": "9" * 30}, "no longer exists"),
        (["\0"], {"action": "remove"}, "Choose some words"),
        (["1:ktieb"], {"action": "move", "target": "xemx"}, "is in no family"),
        ([], {"action": "undo"}, "nothing to undo"),
    ],
)
def test_an_impossible_edit_changes_nothing(edit, grouping, picks, fields, message):
    before = families(grouping)
    assert edit(*picks, **fields) == before
    assert message in edit.page


@given(st.lists(st.tuples(st.sets(st.sampled_from("abcdef"), min_size=1), st.integers(0, 6))))
def test_moves_never_lose_or_copy_a_word(moves):
    groups = [Group(1, "a", ("a", "b", "c")), Group(2, "d", ("d", "e")), Group(3, "f", ("f",))]
    for words, place in moves:
        picks = [(editing.family_of(groups, word).number, word) for word in words]
        if place < len(groups):
            groups = editing.move(groups, picks, groups[place].number)
        else:
            groups = editing.separate(groups, picks)
        assert any(words <= set(group.words) for group in groups)
        assert sorted(word for group in groups for word in group.words) == list("abcdef")
        assert all(group.headword == group.words[0] for group in groups)


@pytest.mark.parametrize("kind", ["csv", "tsv"])
def test_a_saved_file_opens_again_unchanged(edit, create, grouping, user_client, kind):
    edit("1:ktieb", action="headword")
    edit("1:ktieb", action="base", base="k-t-b")
    address = reverse("workbench:download_grouping", args=[grouping.pk])
    file = SimpleUploadedFile("saved", user_client.get(address, {"format": kind}).getvalue())
    assert create(file=file, method="").families == grouping.families


def test_families_are_posted_as_amendments(edit, grouping, user_client, contributor, run_jobs):
    edit("1:djar", into=2)
    edit("1:kiteb", action="base", base="k-t-b")
    edit("1:kiteb", action="propose")
    change = Amendment.objects.pending().get(author=contributor).change
    assert (change["words"], change["root"]) == (["kiteb", "ktieb"], "k-t-b")
    user_client.post(reverse("workbench:propose_grouping", args=[grouping.pk]))
    run_jobs()
    assert sorted(Amendment.objects.values_list("subject", flat=True)) == ["dar", "kiteb"]


def test_a_list_is_private(grouping, client, moderator):
    client.force_login(moderator)
    for route in ("grouping", "download_grouping", "propose_grouping", "delete_grouping"):
        assert client.post(reverse(f"workbench:{route}", args=[grouping.pk])).status_code == 404


def test_the_command_edits_a_file_and_posts_it(nisel, saved, contributor):
    edits = "--move", "djar=dar", "--move", "kotba=ktieb", "--headword", "ktieb", "--remove", "dar"
    rows = nisel("edit_families", saved(FAMILIES), *edits, "--propose-as", contributor.email)
    assert [row[:3] for row in rows[1:]] == [
        ["1", "ktieb", "ktieb"],
        ["1", "ktieb", "kiteb"],
        ["1", "ktieb", "kotba"],
        ["2", "djar", "djar"],
    ]
    assert Amendment.objects.get().author == contributor
