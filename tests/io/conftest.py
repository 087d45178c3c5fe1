import pytest


@pytest.fixture(scope="session")
def write(tmp_path_factory):
    """Save text or bytes under a name, and give the path."""
    folder = tmp_path_factory.mktemp("files")

    def save(contents, name="matrix.csv"):
        path = folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    return save
