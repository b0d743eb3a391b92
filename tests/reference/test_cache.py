import os
import shutil
import tempfile

import pytest

from viscount.paths import PACKAGE
from viscount.reference import building, cache, compounds


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    (tmp_path / "temporary").mkdir()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temporary"))
    yield
    cache._digest.cache_clear()


def kept(value):
    return cache.cached("entry", lambda: {"value": value})["value"]


def test_it_is_built_once():
    assert (kept(1), kept(2)) == (1, 1)


@pytest.mark.parametrize("damage", [b"null", b"{}", b"[]", b"", b"\xff\xfe", None])
def test_a_damaged_file_is_built_again(tmp_path, damage):
    kept(1)
    (path,) = tmp_path.rglob("entry.json")
    path.write_bytes(path.read_bytes().replace(b": 1}", b": 7}") if damage is None else damage)
    assert (kept(2), kept(3)) == (2, 2)


@pytest.mark.parametrize(
    "changed", ["reference/judging.py", "reference/structure.json", "physics/laws.py", "chemicals"]
)
def test_other_code_does_not_use_it(tmp_path, monkeypatch, changed):
    for part in ("reference", "physics"):
        shutil.copytree(PACKAGE / part, tmp_path / part)
    monkeypatch.setattr(cache, "PACKAGE", tmp_path)
    kept(1)
    if changed == "chemicals":
        monkeypatch.setattr(cache, "version", lambda _: "99")
    else:
        (tmp_path / changed).write_text("changed")
    cache._digest.cache_clear()
    assert kept(2) == 2


def test_a_folder_that_cannot_be_written_has_a_spare(tmp_path):
    (tmp_path / "cache").write_text("a file is in the way")
    assert (kept(1), kept(2)) == (1, 1)


def test_a_spare_that_others_can_write_is_not_used_and_the_user_is_told(tmp_path, monkeypatch, capsys):
    (tmp_path / "cache").write_text("a file is in the way")
    (spare := tmp_path / f"temporary/viscount-cache-{os.getuid()}").mkdir()
    spare.chmod(0o777)
    assert (kept(1), kept(2)) == (1, 2)
    monkeypatch.setattr(building, "build_reference", lambda: None)
    monkeypatch.setattr(compounds, "keep_in_cache", lambda _: {})
    compounds._built.__wrapped__()
    assert "happens on every call" in capsys.readouterr().err
