"""Bytes to text, and text to rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from viscount.errors import InputError, warn
from viscount.reading import limits
from viscount.reading.layout.headed import Line, Sheet, find_blocks
from viscount.reading.meaning.headers import classify
from viscount.reading.numbers import count_numbers
from viscount.reading.options import ReadOptions
from viscount.units import as_unit

ALIGNED, SPACED = "  ", " "
DELIMITERS = ("\t", ";", "|", ",", ALIGNED, SPACED)
SAMPLE_LINES = 300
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
    if re.search(rb"[\x80-\xff]{4}|\x81[\x8b\x8e]|\xa1[\xe6\xe3]", data):
        from charset_normalizer import from_bytes

        for page in ("cp1251", "cp932", "gbk"):
            if re.search("(?i)температур|вязк|温度|℃", data[:10_000].decode(page, "replace")):
                return page
        if guess := from_bytes(data[:100_000]).best():
            return guess.encoding
    return next(
        (
            page
            for page in ("cp1252", "cp850", "mac_roman")
            if re.search("°[CFK]", data[:10_000].decode(page, "replace"))
        ),
        "cp1252",
    )


def text_sheet(text: str, options: ReadOptions) -> Sheet:
    """Split with the delimiter that reveals a header and the most rows of numbers."""

    limits.within(text.count("\n"), 2 * limits.ROWS, "lines")

    def merit(delimiter: str) -> tuple[bool, int]:
        try:
            sample = Sheet("", list(islice(split_lines(text[:1_000_000], delimiter), SAMPLE_LINES)), delimiter)
        except InputError:
            return False, delimiter in text[:1000]
        return bool(find_blocks(sample, options)[0]), sum(count_numbers(cells) > 1 for _, cells in sample.lines)

    limits.within(max(map(text.count, ",;\t")), limits.CELLS, "cells")
    delimiter = max(DELIMITERS, key=merit)
    lines = list(islice(split_lines(text, delimiter), limits.ROWS + 1))
    limits.within(len(lines), limits.ROWS, "rows")
    for number, cells in lines:
        if any(cell.count("\n") and len(re.findall(rf"\d\{delimiter[0]}\s*-?\d", cell)) > 1 for cell in cells):
            raise InputError(
                f'row {number}: a quotation mark (") opens and swallows the rows below. Close or remove it'
            )
    return Sheet("", lines, delimiter)


def split_lines(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter in (ALIGNED, SPACED):
        for number, line in enumerate(io.StringIO(text), 1):
            limits.within(len(line), 100_000, "characters in a line")
            if line := re.sub(r"^(#+|//|[%!])\s*(?=[^\W\d]|$)", "", line.strip()):
                yield number, re.split(r"\s{2,}|\t", line) if delimiter == ALIGNED else _words(line)
        return
    reader, number = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"row {number}: {error}. Look for a quotation mark that is not closed") from None


def _words(line: str) -> list[str]:
    """Split at spaces, but keep a bracket, a unit or "dynamic viscosity" together."""
    words = [word.strip('"') for word in re.findall(r'"[^"]*"|(?:\([^()]*\)|\[[^\[\]]*\]|\S)+', line)]
    if count_numbers(words):
        return words
    cells = words[:1]
    for word in words[1:]:
        last = classify(cells[-1])
        awaits_unit = last.role in ("temperature", "viscosity", "density", "pressure") and not last.unit
        if (
            (word[:1] in "([/" and cells[-1][-1:] not in ")]" and not as_unit(cells[-1]))
            or (awaits_unit and (as_unit(word) or word == "in"))
            or (word == "s" and cells[-1].lower().endswith("pa"))
            or cells[-1].lower().endswith(("dynamic", "kinematic", "/"))
        ):
            cells[-1] += " " + word
        else:
            cells.append(word)
    return cells
