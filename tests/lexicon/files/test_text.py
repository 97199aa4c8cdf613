import bz2
import gzip
import io
import lzma
import re
import sys
import unicodedata

import pytest

from lexicon.errors import InputError
from lexicon.files import limits, named_file, read_lines
from lexicon.maltese import words
from tests.lexicon.files.saving import as_docx, as_pdf, as_tar, as_zip, word_document

TEXT = "Il-kelb ta' Ġużè ħareġ b'kollox.\nĊensu m'għandux żarbun tal-università.\n"
WORDS = "kelb ta' Ġużè ħareġ kollox Ċensu għandux żarbun università".split()
TOKENS = ["Il- kelb ta' Ġużè ħareġ b' kollox .", "Ċensu m' għandux żarbun tal- università ."]
PAGE = (
    "<!DOCTYPE html><html><head><meta charset='{}'><title>Titlu</title></head><body>"
    "<script>var kliem</script><p>Il-<b>kelb</b> ta&#39; Ġużè\n&#295;areġ b'kollox.</p>"
    "<ul><li>Ċensu m'għandux</li><li>żarbun<br>tal-universit&agrave;<!-- le --></li></ul>"
)
CONLLU = "\n".join(
    "# sent_id = 1\n"
    + "".join(f"{n}\t{form}\t_\tX\t_\t_\t0\t_\t_\t_\n" for n, form in enumerate(line.split(), 1))
    for line in TOKENS
)
TAGGED = ["".join(f"{form}\tNOUN\tlemma\tnull\n" for form in line.split()) for line in TOKENS]
VERTICAL = '<text id="a b">\n' + "".join(f'<s id="1">\n{part}</s>\n' for part in TAGGED) + "</text>"

SAVED = {
    "utf-8": TEXT.encode(),
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 big-endian, unmarked": TEXT.encode("utf-16-be"),
    "utf-16 little-endian, unmarked": TEXT.encode("utf-16-le"),
    "iso 8859-3": TEXT.encode("iso-8859-3"),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "crlf and ctrl-z": TEXT.replace("\n", "\r\n").encode() + b"\x1a",
    "gzip": gzip.compress(TEXT.encode()),
    "xz of utf-16": lzma.compress(TEXT.encode("utf-16")),
    "bzip2": bz2.compress(TEXT.encode()),
    "zip with litter": as_zip({"a/b.txt": TEXT, "__MACOSX/a/._b.txt": b"\0\5", ".DS_Store": b"\0"}),
    "tar.gz": gzip.compress(as_tar({"./b.txt": TEXT.encode()})),
    "word": as_docx(TEXT),
    "word in a zip": as_zip({"a.docx": as_docx(TEXT)}),
    "pdf": as_pdf(TEXT),
    "html": PAGE.format("utf-8").encode(),
    "html in iso 8859-3": PAGE.format("iso-8859-3").encode("iso-8859-3"),
    "html that declares the wrong encoding": PAGE.format("iso-8859-3").encode(),
    "html in utf-16": PAGE.format("utf-8").encode("utf-16"),
    "conllu": CONLLU.encode(),
    "vertical": VERTICAL.encode(),
    "vertical without structure": "\n".join(TAGGED).encode(),
}


def read(content, name="input", **options):
    warnings = []
    lines = list(read_lines(named_file(name, content), warn=warnings.append, **options))
    return lines, warnings


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_words(way):
    lines, warnings = read(SAVED[way])
    assert words("\n".join(lines)) == WORDS
    assert warnings == []


def test_a_folder_is_read_in_name_order_without_hidden_files(tmp_path):
    (tmp_path / "b").mkdir()
    (tmp_path / "b" / "c.txt.gz").write_bytes(gzip.compress(b"tnejn"))
    (tmp_path / "a.txt").write_text("wieħed")
    (tmp_path / ".DS_Store").write_bytes(b"\0\0\0\1")
    assert list(read_lines(tmp_path)) == ["wieħed", "tnejn"]


def test_standard_input_may_be_packed(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(as_zip({"a": TEXT}))))
    assert list(read_lines("-")) == TEXT.splitlines()


def test_conllu_keeps_the_written_form_of_a_multiword_token():
    rows = [("1-2", "ktibtlu", "SpaceAfter=No"), ("1", "ktibt", "_"), ("2", "lu", "_")]
    rows += [("2.1", "xejn", "_"), ("3", "!", "_")]
    text = "".join(f"{n}\t{form}\t_\t_\t_\t_\t_\t_\t_\t{misc}\n" for n, form, misc in rows)
    assert read(text)[0] == ["ktibtlu!"]


def test_word_text_is_read_with_its_tracked_changes_accepted():
    body = (
        "<w:p><w:del><w:r><w:delText>qattus</w:delText></w:r></w:del><w:ins><w:r><w:t>il</w:t>"
        "<w:noBreakHyphen/><w:t>kelb</w:t><w:tab/><w:t>kbir</w:t></w:r></w:ins></w:p>"
    )
    assert read(word_document(body))[0] == ["il-kelb\tkbir"]


@pytest.mark.parametrize("text", ["l-università", "ta’ Håkan… 5 ± 2", "“iva” " + "…" * 30])
def test_windows_1252_is_read_as_written_with_a_warning(text):
    lines, (warning,) = read(text.encode("cp1252"))
    assert lines == [text]
    assert "Windows-1252" in warning


@pytest.mark.parametrize("text", ["ċar", "Ħamrun", "żball", "a,ċ,ġ", "ruħ"])
def test_iso_8859_3_is_never_taken_for_windows_1252(text):
    assert read(text.encode("iso-8859-3"))[0] == [text]


@pytest.mark.parametrize("encoding", ["utf-8", "iso-8859-3"])
def test_the_first_maltese_letter_may_come_late(encoding):
    text = "università\n" + "kelma bla tikek\n" * 100_000 + "ħobż"
    lines, warnings = read(text.encode(encoding))
    assert (lines[0], lines[-1], warnings) == ("università", "ħobż", [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-3"])
@pytest.mark.parametrize("shift", range(5))
def test_nothing_is_lost_where_blocks_meet(encoding, shift, monkeypatch):
    monkeypatch.setattr(limits, "MEBIBYTE", 16)
    text = "għ" + "a" * shift + TEXT * 3
    assert read(text.replace("\n", "\r\n").encode(encoding))[0] == text.splitlines()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"iva\nta\x92 g\xb1ajn", "line 2: could be iso-8859-3 or windows-1252.*--encoding"),
        ("ħobż\n".encode() + "ħobż".encode("iso-8859-3"), "mixes UTF-8.*--encoding"),
        (TEXT.encode() + b"\xc4", "line 3: byte 0xC4 is not valid UTF-8"),
        ("l-università".encode("mac-roman"), "not UTF-8.*--encoding"),
        ("привет".encode("cp1251"), "not UTF-8.*--encoding"),
        (bytes(range(256)), "not a text file"),
        (TEXT.encode() + b"a\0b", "line 3: holds a NUL"),
        (b"{\\rtf1 kelma}", "RTF"),
        (gzip.compress(TEXT.encode())[:-12], "cut short"),
        (as_zip({"a": TEXT})[:-30], "cut short"),
        (as_pdf(""), "holds no text"),
        (CONLLU + "9\tkelma\n", "line 19: a CoNLL-U token needs ten"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_what_cannot_be_read_with_certainty_is_refused(content, message):
    with pytest.raises(InputError, match=f"^input.*{message}"):
        read(content)


def test_the_encoding_option_settles_a_doubt_but_never_garbles_utf8():
    assert read(b"ta\x92 g\xb1", encoding="windows-1252")[0] == ["ta’ g±"]
    lines, (warning,) = read(TEXT, encoding="iso-8859-3")
    assert lines == TEXT.splitlines()
    assert "read as UTF-8" in warning
    with pytest.raises(InputError, match="unknown encoding 'zip'"):
        read(TEXT, encoding="zip")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Il-kelb ]are[ g]all-]ob\\ u ma sabx i`-`avetta", "old Maltese font.*rewrite rules"),
        ("għal ħobż".encode().decode("cp1252"), "UTF-8 is opened as Windows-1252"),
        ("g±al ±ob¿", "ISO 8859-3 is opened as Windows-1252"),
        ("g?al ?ob?", "question marks"),
    ],
)
def test_lost_maltese_letters_are_warned_of(text, cause):
    lines, (warning,) = read(text)
    assert lines == [text]
    assert re.search(cause, warning)


def test_brackets_round_a_stem_are_not_an_old_font():
    assert read("j+[iktb]+u n[ikteb]x http://a.mt/b?c=d")[1] == []
