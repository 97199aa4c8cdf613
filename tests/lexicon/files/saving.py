"""Save text and tables in the formats that people bring."""

import io
import tarfile
import zipfile
from xml.sax.saxutils import escape

import openpyxl

WORD_NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"


def as_zip(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def as_tar(files):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return content.getvalue()


def word_document(body):
    xml = f'<w:document xmlns:w="{WORD_NAMESPACE}"><w:body>{body}</w:body></w:document>'
    return as_zip({"[Content_Types].xml": "<Types/>", "word/document.xml": xml})


def as_docx(text):
    """Word breaks a paragraph into runs anywhere, even inside a word."""
    return word_document(
        "".join(
            f"<w:p><w:r><w:t>{escape(line[:5])}</w:t></w:r><w:r><w:t>{escape(line[5:])}</w:t></w:r></w:p>"
            for line in text.splitlines()
        )
    )


def as_pdf(text):
    shown = b" T* ".join(
        b"<%s> Tj" % line.encode("latin3").hex().encode() for line in text.splitlines()
    )
    stream = b"BT /F 12 Tf 14 TL 50 700 Td %s ET" % shown
    glyphs = (
        b"161/Hbar 175/Zdotaccent 177/hbar 191/zdotaccent "
        b"197/Cdotaccent 213/Gdotaccent 229/cdotaccent 245/gdotaccent"
    )
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R]/Count 1>>",
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R"
        b"/Resources<</Font<</F 5 0 R>>>>>>",
        b"<</Length %d>>stream\n%s\nendstream" % (len(stream), stream),
        b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica"
        b"/Encoding<</BaseEncoding/WinAnsiEncoding/Differences[%s]>>>>" % glyphs,
    ]
    content, offsets = b"%PDF-1.4\n", b""
    for number, body in enumerate(objects, 1):
        offsets += b"%010d 00000 n \n" % len(content)
        content += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    trailer = b"trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF" % len(content)
    return content + b"xref\n0 6\n0000000000 65535 f \n" + offsets + trailer


def as_xlsx(*sheets, cells=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for rows in sheets:
        sheet = workbook.create_sheet()
        for row in rows:
            sheet.append(row)
    for place, value in (cells or {}).items():
        sheet[place] = value
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()
