"""Fetching CalculiX's source with the real apt, from a repository in a folder."""

import hashlib

import pytest

from solver_bridge.calculix import source
from solver_bridge.calculix.source import Repository, distribution_repositories, download
from solver_bridge.control import Control, SolverError

ONE_LINE = """# deb http://old.example/debian trixie main
deb cdrom:[Debian GNU/Linux 13]/ trixie main
deb [arch=amd64 signed-by=/keys/a.gpg] http://mirror.example/debian trixie main contrib # ours
deb-src http://mirror.example/debian/ trixie main
deb http://mirror.example/debian trixie-updates main
deb https://vendor.example/linux/debian trixie stable
deb https://vendor.example/browser/deb stable main
"""
DEB822 = """Types: deb
# a comment
URIs: http://mirror.example/debian
Suites: trixie
 trixie-updates
Components: main non-free
Signed-By: /keys/a.gpg

Enabled: no
Types: deb
URIs: http://old.example/debian
Suites: trixie
Components: main
"""


@pytest.mark.parametrize(("name", "text"), [("sources.list", ONE_LINE), ("sources.list.d/a.sources", DEB822)])
def test_only_the_distribution_own_repository_is_asked(tmp_path, name, text):
    (tmp_path / "sources.list.d").mkdir()
    (tmp_path / name).write_text(text)
    expected = Repository("http://mirror.example/debian", "trixie", ("main",), "/keys/a.gpg")
    assert distribution_repositories(tmp_path, {"trixie"}) == [expected]


@pytest.fixture
def fetch(tmp_path, monkeypatch):
    """Downloads on a machine of the suite `ours`. Each argument is a suite, with its package's version."""
    archive = tmp_path / "debian"
    own = Repository(f"copy:{archive}", "ours", ("main",))
    monkeypatch.setattr(source, "distribution_repositories", lambda *_: [own])
    unsigned = 'Acquire::AllowInsecureRepositories "true"; APT::Get::AllowUnauthenticated "true";'
    (tmp_path / "apt.conf").write_text(unsigned)
    monkeypatch.setenv("APT_CONFIG", str(tmp_path / "apt.conf"))

    def fetched(**versions):
        for suite, version in versions.items():
            index = archive / "dists" / suite / "main/source/Sources"
            index.parent.mkdir(parents=True)
            name, content = f"calculix-ccx_{version}.orig.tar.bz2", suite.encode()
            (archive / name).write_bytes(content)
            index.write_text(
                f"Package: calculix-ccx\nBinary: calculix-ccx\nVersion: {version}-1\nDirectory: .\n"
                f"Checksums-Sha256:\n {hashlib.sha256(content).hexdigest()} {len(content)} {name}\n"
            )
        return download(tmp_path, Control()).read_text()

    return fetched


@pytest.mark.parametrize(
    ("versions", "taken"),
    [
        ({"ours": "2.23+dfsg", "bookworm": "2.20"}, "ours"),
        ({"ours": "2.99", "bookworm": "2.20", "forky": "2.23"}, "bookworm"),
        ({"forky": "2.23"}, "forky"),
        ({"ours": "2.21", "forky": "2.99"}, "ours"),
    ],
)
def test_a_tested_release_is_preferred_and_then_the_machines_own(fetch, versions, taken):
    assert fetch(**versions) == taken


def test_without_a_package_the_archive_to_download_is_named(fetch):
    with pytest.raises(SolverError, match=r"could not fetch.*ccx_2\.23\.src\.tar\.bz2"):
        fetch()
