"""The tables in a Markdown text: between bars, as HTML, or in a block of code. Its prose is never a table."""

import re
from collections.abc import Iterator
from dataclasses import replace
from html import unescape

from viscount.reading import size_limits
from viscount.reading.formats.grid import LABELLED, SPACED, Grid, GridLine
from viscount.reading.formats.text import Merit, best_grid

RULE = re.compile(r"(?=.*\|)[ \t>]*\|?(?:[ \t]*:?-+:?[ \t]*(?:\||$))+[ \t]*")  # the line under a header: |---|:-:|
FENCE = re.compile(r"(?ms)^(```|~~~)[^\n]*\n(.*?)^\1")
HTML_TABLE = re.compile(r"(?i)<table[\s>]")
EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3}|_{1,3}|`)(?=[^\s*_])(.{1,200}?)(?<=\S)\1(?![\w*])")
LINK = re.compile(r"\[([^\[\]]*)\]\((?:https?:|#|\.{0,2}/)[^()]*\)")
LONGEST_NAME = 80


def has_bars(text: str) -> bool:
    """Whether it has a table in Markdown's own form."""
    return "|" in text and any(map(_is_rule, text.split("\n", 5000)[1:5000]))


def is_markdown(text: str) -> bool:
    return has_bars(text) or bool(("<" in text and HTML_TABLE.search(text)) or ("```" in text and FENCE.search(text)))


def tables(text: str, merit: Merit) -> list[Grid]:
    size_limits.within(text.count("\n"), size_limits.ROWS, "rows")
    size_limits.within(text.count("|"), size_limits.CELLS, "cells")
    grids = list(_between_bars(text.split("\n")))
    if HTML_TABLE.search(text):
        from viscount.reading.formats import html

        grids += html.tables(re.sub(r"(?m)^#+ (.*)", r"<h1>\1</h1>", text))
    for block in FENCE.finditer(text):
        if not is_markdown(block[2]):
            grids.append(best_grid("\n" * text.count("\n", 0, block.start(2)) + block[2], merit))
    if not any(merit(grid)[0] for grid in grids) and (whole := best_grid(text, merit)).delimiter not in (
        SPACED,
        LABELLED,
    ):
        grids = [whole] if min(merit(whole)) > 1 else grids  # a plain table that only stands near some Markdown
    names = [grid.name for grid in grids]
    return [
        grid if names.count(grid.name) == 1 else replace(grid, name=f"{grid.name} {number}".strip())
        for number, grid in enumerate(grids, 1)
    ]


def _is_rule(line: str) -> bool:
    return "-" in line and len(line) < 10_000 and bool(RULE.fullmatch(line))


def _between_bars(lines: list[str]) -> Iterator[Grid]:
    """Each table, after its heading and the line of text before it, either of which may give its unit or its name."""
    heading: list[GridLine] = []
    caption: list[GridLine] = []
    rows: list[GridLine] = []
    for number, (line, following) in enumerate(zip([*lines, ""], [*lines[1:], "", ""], strict=True), 1):
        if "|" in line and (rows or _is_rule(following)):
            if not _is_rule(line) and any(cells := _cells(line)):
                rows.append((number, cells))
            continue
        if rows:
            name = _name(heading, caption)
            yield Grid([*heading, *caption, *rows], kind="table" if name else "", name=name)
            rows, caption, heading = [], [], []
        if (words := _plain(line.strip("#> \t"))) and line.startswith("#"):
            heading, caption = [(number, [words])], []
        elif words:
            caption = [(number, [words])]


def _name(heading: list[GridLine], caption: list[GridLine]) -> str:
    """A caption names its table unless it is a sentence."""
    names = [cells[0] for _, cells in heading] + [cells[0] for _, cells in caption if len(cells[0].split()) < 5]
    return names[-1].rstrip(":")[:LONGEST_NAME] if names else ""


def _cells(line: str) -> list[str]:
    inner = line.lstrip("> \t").rstrip().removeprefix("|").removesuffix("|")
    return [_plain(cell.replace("\\|", "|")) for cell in re.split(r"(?<!\\)\|", inner)]


def _plain(cell: str) -> str:
    text = EMPHASIS.sub(r"\2", LINK.sub(r"\1", cell.strip()))
    text = re.sub(r"(?i)</?(su[bp]|[ib]|em|strong)>", "", re.sub(r"(?i)<br ?/?>", " ", text.replace("<sup>", "^")))
    text = re.sub(r"\s*\\times\s*10\^\{?([+-]?\d+)\}?", r"e\1", text)
    return unescape(re.sub(r"\\([_*#\[\]])", r"\1", text).replace("$", "")).strip()
