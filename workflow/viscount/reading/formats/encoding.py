"""Bytes to text."""

import codecs
import re

from viscount.errors import InputError, warn

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def opens_with(data: bytes, mark: bytes) -> bool:
    """Whether the first visible character is this one, in any Unicode encoding."""
    return data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(mark)


def decode(data: bytes, encoding: str | None, source: str) -> str:
    encoding = encoding or next((name for mark, name in BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)
    if not encoding and data[:2000].count(0) > len(data[:2000]) / 4:
        encoding = "utf-16-le" if data[1:2000:2].count(0) > data[:2000:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"there is no encoding '{encoding}'. Try cp1252, cp1251 or utf-16") from None
    except UnicodeError:
        if encoding:
            raise InputError(f"not text in {encoding}. Save it as CSV in UTF-8, or use --encoding") from None
        encoding = _code_page(data)
        text = data.decode(encoding, "replace")
    else:
        encoding = None
    text = text.replace("\ufeff", "").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if re.search("[\x00-\x08]", text[:10_000]):
        raise InputError("neither text nor a workbook. Save it as CSV, xlsx, xls or ods")
    if encoding:
        warn(f"{source}: not valid UTF-8, and read as {encoding}. If names look wrong, use --encoding")
    return text


def _code_page(data: bytes) -> str:
    """A table is too short for statistics to tell Western pages apart, but its degree sign can."""
    as_utf8 = data.decode("utf-8", "replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", as_utf8)) > 3 * as_utf8.count("\ufffd"):
        return "utf-8"  # with a few damaged bytes
    if re.search(rb"[\x80-\xff]{4}|\x81[\x8b\x8e]|\xa1[\xe6\xe3\xc6\xc9]", data):
        from charset_normalizer import from_bytes

        for page in ("cp1251", "cp932", "gbk"):
            if re.search("(?i)температур|вязк|温度|℃", data[:10_000].decode(page, "replace")):
                return page
        for page in ("gbk", "cp932", "cp949", "big5"):
            if re.search("°[CFK]|℃", data[:10_000].decode(page, "replace")):
                return page
        # A guess that turns the degree sign into something else is wrong.
        guesses = (guess.encoding for guess in from_bytes(data[:100_000]))
        has_degrees = re.search(rb"\xb0[CFK]", data)
        if guessed := next((page for page in guesses if not has_degrees or b"\xb0".decode(page, "replace") == "°"), ""):
            return guessed
    return next(
        (
            page
            for page in ("cp1252", "cp850", "mac_roman")
            if re.search("°[CFK]", data[:10_000].decode(page, "replace"))
        ),
        "cp1252",
    )
