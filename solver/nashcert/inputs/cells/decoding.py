"""Bytes to text: by the byte-order mark, as UTF-8, or by a guess that the user is told about."""

import codecs
import re

from nashcert.errors import InputError
from nashcert.inputs.messages import quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = [
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("mac_roman", "cp850", "koi8_r", "cp932", "gb18030", "cp949", "big5"),
]
# What Western text in cp1252 does not have: a rare character, or a sign or a capital inside a word.
_NOT_WESTERN = re.compile(
    r"[ƒ†‡ˆ‰˜¤¦¨¬¯¸\ufffd]|[À-ÿ]{3}|[a-z][À-ÞŠŽŒŸ‚„‹›]|[^\W\d][¡-©«-¬®-³µ¶¹»-¿•™…][^\W\d]|[^\W\d][£¥³¹][^\d]"
)
_FENCED = re.compile(r"```\w*(\n.*\n)```\s*", re.DOTALL)  # a code block pasted from Markdown
_BINARY = re.compile(rb"[\x00-\x08\x0e-\x19]")


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Decode a file, and end each of its lines with one line feed."""
    text = _strictly(data, encoding) if encoding else _detected(data, notes)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    fenced = _FENCED.fullmatch(text)
    return fenced[1] if fenced else text


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"line {line}: the text is not valid in {quote(encoding)}; save it as UTF-8, or pass another --encoding"
        ) from None
    except (LookupError, ValueError):
        raise InputError(f"--encoding: {quote(encoding)} is not a text encoding; try utf-8 or cp1252") from None


def _detected(data: bytes, notes: list[str]) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _strictly(data, encoding)
    if _BINARY.search(head := data[:4096].rstrip(b"\0")):
        return _strictly(data, _wide_encoding(head))
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        encoding = "utf-8" if _is_damaged_utf8(data) else _code_page(data)
    text = _strictly(data, encoding)
    sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    notes.append(
        f"the text is not UTF-8 and is read as {encoding}, which gives {quote(sample[0] if sample else '')}; "
        "if that is wrong, pass --encoding"
    )
    return text


def _is_damaged_utf8(data: bytes) -> bool:
    """Whether most characters beyond ASCII are valid UTF-8. Any code page would garble all of those."""
    text = data.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) >= 4 * text.count("\ufffd")


def _wide_encoding(head: bytes) -> str:
    """Tell UTF-16 or UTF-32 without a byte-order mark: only the right one gives text without control codes."""
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = codecs.getincrementaldecoder(encoding)("replace").decode(head)
        plain = text.encode("ascii", "ignore")
        if len(plain) * 4 > len(text) and "\ufffd" not in text and not _BINARY.search(plain):
            return encoding
    raise InputError("this is neither text nor a format that can be read; save it as CSV, xlsx, ods or JSON")


def _code_page(data: bytes) -> str:
    """Guess a legacy encoding. Detectors do badly on a few Western names, so those are recognised first."""
    words = b" ".join(dict.fromkeys(word for word in re.split(rb'[,;\t\r\n"]', data[:1_000_000]) if not word.isascii()))
    if not _NOT_WESTERN.search(words.decode("cp1252", "replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(words, cp_isolation=_CODE_PAGES, preemptive_behaviour=False).best()
    if best is None:
        raise InputError("the text encoding cannot be told; save the file as UTF-8, or name it with --encoding")
    return best.encoding
