from accounts.roles import Role
from clustering.known import settled_families
from clustering.models import Corpus, Run
from dictionary.importing import import_dictionary
from dictionary.models import Entry, Source
from evaluation.models import Study
from lexicon.models import Cluster, Word
from nisel.contents import own_data
from nisel.starter import load_starter_data


def test_starter_data_shows_every_part_and_is_removed_for_good(client, make_user, tmp_path):
    assert load_starter_data()
    assert not load_starter_data()
    assert Entry.objects.count() > 400
    assert Cluster.objects.count() == 80
    assert Run.objects.get().proposals.filter(size__gt=1).count() > 40
    assert Study.objects.get().is_open
    assert not own_data()
    assert not settled_families()
    assert (
        "model-written" in client.get(Entry.objects.get(word__text="kiteb").get_absolute_url()).text
    )

    real = tmp_path / "real.csv"
    real.write_text("headword,pos,gloss,forms\nktieb,noun,volume,kotba\n", encoding="utf-8")
    import_dictionary(real)
    assert Entry.objects.get(word__text="ktieb").senses.get().gloss == "volume"

    client.force_login(make_user(Role.MODERATOR))
    client.post("/admin/nisel/starterdata/")
    assert sorted(Word.objects.values_list("text", flat=True)) == ["kotba", "ktieb"]
    assert [model.objects.count() for model in (Entry, Source, Cluster, Corpus, Study)] == [
        1,
        1,
        0,
        0,
        0,
    ]
    assert "starterdata" not in client.get("/admin/").text


def test_a_site_with_data_of_its_own_gets_no_starter_data(db):
    Word.objects.create(text="kelma")
    assert not load_starter_data()
    assert Word.objects.count() == 1
