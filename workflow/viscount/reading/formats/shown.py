"""What a spreadsheet shows and calamine leaves out: per-cent formats, errors, and formulas without a stored value.

For ods, merged cells too. A sheet is loaded as a full rectangle, so its extent is checked here, before that.
"""

import re
import zipfile
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from viscount.reading import size_limits
from viscount.reading.formats.grid import Span
from viscount.reading.phrases import NO_VALUE

PERCENT = "%"
EXTENT = "cells between A1 and a sheet's last filled cell"


@dataclass
class SheetDisplay:
    """How a sheet shows its cells. `marks` has, by row and column from 0, the text of an error, or PERCENT."""

    marks: dict[tuple[int, int], str] = field(default_factory=dict)
    spans: list[Span] = field(default_factory=list)


def as_shown(archive: zipfile.ZipFile) -> dict[str, SheetDisplay]:
    """How each sheet shows its cells, by the name of the sheet."""
    members = set(archive.namelist())
    if "content.xml" in members:
        tables = fromstring(archive.read("content.xml")).iterfind(".//{*}table")
        return {_attributes(table)["name"]: _ods_sheet(table) for table in tables}
    if "xl/workbook.xml" not in members:
        return {}
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
    percent = _percent_styles(fromstring(archive.read("xl/styles.xml"))) if "xl/styles.xml" in members else []
    named = map(_attributes, fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"))
    return {
        sheet["name"]: _xlsx_sheet(archive.read(paths[sheet["id"]]), percent) for sheet in named if sheet["id"] in paths
    }


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _percent_styles(styles: Element) -> list[bytes]:
    """Formats 9 and 10 are built in. A sign in quotation marks, or after a backslash, is only text."""
    codes = {entry.get("numFmtId"): entry.get("formatCode", "") for entry in styles.iterfind("{*}numFmts/*")}
    percent = {"9", "10"} | {key for key, code in codes.items() if "%" in re.sub(r'"[^"]*"|[\\_*].', "", code)}
    return [b"%d" % i for i, style in enumerate(styles.iterfind("{*}cellXfs/*")) if style.get("numFmtId") in percent]


def _xlsx_sheet(xml: bytes, percent: list[bytes]) -> SheetDisplay:
    """How one sheet shows its cells, found by patterns, which is many times faster than parsing a large sheet a second
    time.
    """
    references = re.findall(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>', xml)
    if references:
        width = max(map(_column, {letters for letters, _ in references})) + 1
        size_limits.within(width * max(int(row) for _, row in references), size_limits.CELLS, EXTENT)
    shown = SheetDisplay()
    if percent or re.search(rb't="e"|<(\w+:)?f\b', xml):
        for start, inside in re.findall(rb"(?s)<(?:\w+:)?c ([^>/]*)>(.*?)</(?:\w+:)?c>", xml):
            cell, value = dict(re.findall(rb'(\w+)="([^"]*)"', start)), re.search(rb"\bv>([^<]+)", inside)
            if cell.get(b"t") == b"e" and value:
                mark = value[1].decode()
            elif not value and re.match(rb"\s*<(\w+:)?f\b", inside) and cell.get(b"t") != b"str":
                mark = NO_VALUE
            else:
                mark = PERCENT if cell.get(b"s") in percent else ""
            if mark and (reference := re.fullmatch(rb"([A-Z]+)(\d+)", cell.get(b"r", b""))):
                shown.marks[int(reference[2]) - 1, _column(reference[1])] = mark
    return shown


def _column(letters: bytes) -> int:
    return int(sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters)))) - 1


def _ods_sheet(table: Element) -> SheetDisplay:
    shown, row, width = SheetDisplay(), 0, 0
    for line in table.iterfind(".//{*}table-row"):
        rows, column = int(_attributes(line).get("number-rows-repeated", 1)), 0
        for element in line:
            cell = _attributes(element)
            columns = int(cell.get("number-columns-repeated", 1))
            if len(element) or "value-type" in cell or "formula" in cell:
                width = max(width, column + columns)
                size_limits.within((row + rows) * width, size_limits.CELLS, EXTENT)
                down, across = (int(cell.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
                if down * across > 1:
                    shown.spans.append((row, row + down - 1, column, column + across - 1))
                if mark := _ods_mark(cell, "".join(element.itertext()).strip()):
                    shown.marks |= {(row + i, column + j): mark for i in range(rows) for j in range(columns)}
            column += columns
        row += rows
    return shown


def _ods_mark(cell: dict[str, str], text: str) -> str:
    if cell.get("value-type") == "error":
        return text
    if "formula" in cell and "value-type" not in cell and not text:
        return NO_VALUE
    return PERCENT if cell.get("value-type") == "percentage" else ""
