"""A zip archive's parts. An xlsx file may name them in any letter case, with backslashes, and keep them anywhere."""

import io
import posixpath
import zipfile
from urllib.parse import unquote
from xml.etree import ElementTree

from nashcert.errors import InputError, LimitError

BOOK, LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_MAX_UNPACKED = 2 * 10**9
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"
_FIXED = {"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"}


def part(folder: str, target: str) -> str:
    """The one spelling of a part's name, as seen from a folder."""
    return posixpath.normpath(posixpath.join("/", folder, unquote(target).replace("\\", "/"))).lstrip("/").lower()


def members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED:
        raise LimitError("the file unpacks to more than 2 GB; save the table as CSV")
    return {part("", member.filename): member for member in archive.infolist()}


def unpacked(data: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return {member.filename: archive.read(member) for member in members(archive).values()}
    except LimitError:
        raise
    except Exception:  # a damaged archive fails in many ways
        raise InputError("this is not a readable archive; write it again") from None


def standard(data: bytes) -> bytes:
    """The workbook with its parts where every version of calamine looks for them."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = members(archive)
        if "content.xml" in parts:
            return data
        root = ElementTree.fromstring(archive.read(parts["_rels/.rels"])) if "_rels/.rels" in parts else ()
        book = next((part("", x.attrib["Target"]) for x in root if x.attrib["Type"].endswith("/officeDocument")), BOOK)
        folder, name = posixpath.split(book)
        own_links = parts[part(folder, f"_rels/{name}.rels")]
        links = ElementTree.fromstring(archive.read(own_links))
        moves = {BOOK: parts[book]}
        usual = parts[book].filename == BOOK and own_links.filename == LINKS
        for k, link in enumerate(links):
            kind, target = link.attrib["Type"].rpartition("/")[2], link.attrib["Target"]
            if (kind in _FIXED or kind.endswith("sheet")) and (member := parts.get(part(folder, target))):
                path = _FIXED.get(kind, f"xl/{kind}s/sheet{k}.xml")
                usual &= member.filename in (target[1:], f"xl/{target}") and member.filename.startswith(path[:12])
                moves[path] = member
                link.set("Target", path.removeprefix("xl/"))
        if usual:
            return data
        with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as copy:
            for path, member in moves.items():
                copy.writestr(path, archive.read(member))
            for element in links.iter():
                element.tag = element.tag.rpartition("}")[2]
            copy.writestr(LINKS, ElementTree.tostring(links))
            top = f'<Relationship Id="r" Type="{_OFFICE}" Target="{BOOK}"/>'
            copy.writestr("_rels/.rels", f"<Relationships>{top}</Relationships>")
        return stream.getvalue()
