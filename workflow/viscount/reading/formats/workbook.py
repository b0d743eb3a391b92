"""The sheets of an xlsx, xls or ods workbook."""

import io
import re
import zipfile

from viscount.errors import InputError
from viscount.reading import limits
from viscount.reading.layout.headed import Sheet

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, OLE))


def workbook_sheets(data: bytes, wanted: str | None) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(ZIP):
            _check_size(zipfile.ZipFile(io.BytesIO(data)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [name for name in book.sheet_names if wanted is None or name.casefold() == wanted.casefold()]
        if not names:
            raise InputError(f"there is no sheet '{wanted}'. Choose from: {', '.join(book.sheet_names)}")
        grids = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names}
    except (CalamineError, zipfile.BadZipFile, RuntimeError, EOFError) as error:
        raise InputError(f"not a workbook that can be opened ({error}). Save it again, without a password") from None
    limits.within(sum(map(len, grids.values())), limits.ROWS, "rows")
    rows = {name: ([_text(value) for value in row] for row in grid) for name, grid in grids.items()}
    return [Sheet(name, [(n, cells) for n, cells in enumerate(rows[name], 1) if any(cells)]) for name in names]


def _text(value: object) -> str:
    if not isinstance(value, float):
        return str(value).strip()
    text = f"{value:.15g}"
    # A stored number has no thousands separator. A fourth decimal says so to whoever reads the text.
    return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text


def _check_size(archive: zipfile.ZipFile) -> None:
    """A sheet is loaded as a full rectangle, however few of its cells are filled."""
    limits.within(sum(member.file_size for member in archive.infolist()), limits.UNPACKED_BYTES, "bytes when unpacked")
    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and name.endswith(".xml"):
            rows = columns = 0
            for cell in re.finditer(rb'<c r="([A-Z]+)(\d+)"[^>/]*>', archive.read(name)):
                rows = max(rows, int(cell[2]))
                columns = max(columns, sum((letter - 64) * 26**i for i, letter in enumerate(reversed(cell[1]))))
            limits.within(rows * columns, limits.CELLS, "cells between A1 and a sheet's last filled cell")
