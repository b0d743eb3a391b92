import warnings

import pytest

import viscount


@pytest.fixture
def read(tmp_path):
    """Read text or bytes as a file. The table's attrs["warnings"] holds what was reported."""

    def reader(content, **options):
        path = tmp_path / "sample.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            table = viscount.read(path, **options)
        table.attrs["warnings"] = "\n".join(str(warning.message) for warning in caught)
        return table

    return reader
