"""Each test runs in an empty folder of its own."""

import pytest

pytest.register_assert_rewrite("support")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def long_file(tmp_path_factory):
    """Several blocks of prose, with no final newline."""
    from support import READ_BYTES, prose
    path = tmp_path_factory.mktemp("texts") / "long.txt"
    path.write_bytes(prose(2 * READ_BYTES + 1000) + b"the last fox")
    return str(path)
