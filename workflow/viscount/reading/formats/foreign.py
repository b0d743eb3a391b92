"""Formats that are not read, so that a refusal can name them."""

import re

from viscount.errors import InputError

SIGNATURES = {
    "a PDF document": rb"%PDF",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*",
    "a compressed archive": rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd",
    "a Parquet or Arrow file": rb"PAR1[\x00-\x1f]|ARROW1",
    "an HDF5 or NetCDF file": rb"\x89HDF|CDF[\x01\x02]",
    "a MATLAB file": rb"MATLAB \d",
    "a NumPy or pickle file": rb"\x93NUMPY|\x80[\x02-\x05]",
    "an SQLite database": rb"SQLite format",
    "an Origin project": rb"CPYU?A ",
    "an RTF document": rb"\{\\rtf",
    "a web archive (MHTML)": rb"(?s:From: <Saved by|MIME-Version:.{0,500}multipart)",
    "a LaTeX table": rb"(?s:.{0,20000}?\\begin\{(tabular|longtable))",
}
PACKAGES = {"word/document.xml": "a Word document", "ppt/presentation.xml": "a PowerPoint presentation"}


def refusal(what: str) -> InputError:
    return InputError(f"this is {what}, which viscount does not read. Save or paste its table as CSV, text or xlsx")


def refuse_foreign(data: bytes) -> None:
    for what, signature in SIGNATURES.items():
        if re.match(signature, data):
            raise refusal(what)
