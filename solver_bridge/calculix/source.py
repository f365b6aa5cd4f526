"""CalculiX's source code, from the distribution's source package or from where the user keeps it."""

import platform
import re
import shutil
import tarfile
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from solderlife_io.errors import InputError
from solver_bridge.calculix.process import run
from solver_bridge.calculix.releases import DOWNLOAD_ADVICE, TESTED
from solver_bridge.control import Control, SolverError

PACKAGE = "calculix-ccx"
_FILE_LIST = "Makefile.inc"
_SUFFIXES = (".c", ".f", ".h", ".inc")
_ADVICE = f"Instead, {DOWNLOAD_ADVICE}."


@dataclass(frozen=True)
class Repository:
    uri: str
    suite: str
    components: tuple[str, ...]
    signed_by: str = ""

    def source_entry(self) -> str:
        """In deb822 form, which unlike the one-line form can hold a key that is given in place."""
        fields = {"Types": "deb-src", "URIs": self.uri, "Suites": self.suite}
        fields |= {"Components": " ".join(self.components), "Signed-By": self.signed_by}
        return "".join(f"{name}: {value}\n" for name, value in fields.items() if value)


def unpack(source: Path, target: Path) -> None:
    """Copy the files that a build needs from a folder or an archive into `target`, without their folders."""
    if not source.exists():
        raise InputError(f"{source}: there is no such file or folder. Name CalculiX's source.")
    try:
        files = dict(_source_files(source))
    except (OSError, EOFError, tarfile.TarError, zipfile.BadZipFile):
        raise InputError(f"{source}: this is no readable folder, tar or zip archive. Get it again.") from None
    folders = [
        path.parent for path in files if path.name == _FILE_LIST and path.with_name("umat_user.f") in files
    ]
    if len(folders) != 1:
        found = "several versions" if folders else "no source"
        raise InputError(f"{source}: this holds {found} of CalculiX. Name the folder with its {_FILE_LIST}.")
    target.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        if path.parent == folders[0]:
            (target / Path(path.name).name).write_bytes(content)
    if not _main_file(target).exists():
        raise InputError(f"{source}: CalculiX's main program, ccx_VERSION.c, is missing. {_ADVICE}")


def listed_files(folder: Path) -> list[str]:
    """The C and Fortran files that make up ccx, its main program included."""
    listed = re.findall(r"[\w.]+\.[cf]\b", (folder / _FILE_LIST).read_text(errors="replace"))
    names = dict.fromkeys([*listed, _main_file(folder).name])
    return [name for name in names if (folder / name).exists()]  # 2.23 lists one that it has no use for


def release_in(folder: Path) -> str:
    """As `ccx -v` will give it."""
    found = re.search(r"This is Version ([\w.]+)", _main_file(folder).read_text(errors="replace"))
    return found[1] if found else "of an unknown release"


def _main_file(folder: Path) -> Path:
    numbered = [path for path in folder.glob("ccx_*.c") if re.fullmatch(r"ccx_[\d.]+c", path.name)]
    return max(numbered, default=folder / "CalculiX.c")


def _source_files(source: Path) -> Iterator[tuple[PurePosixPath, bytes]]:
    if source.is_dir():
        for listing in source.rglob(_FILE_LIST):
            for path in listing.parent.iterdir():
                if path.suffix in _SUFFIXES:
                    yield PurePosixPath(path.as_posix()), path.read_bytes()
    elif zipfile.is_zipfile(source):
        with zipfile.ZipFile(source) as archive:
            yield from (
                (PurePosixPath(n), archive.read(n)) for n in archive.namelist() if n.endswith(_SUFFIXES)
            )
    else:
        with tarfile.open(source) as tar:
            for member in tar:
                if member.isfile() and member.name.endswith(_SUFFIXES) and (file := tar.extractfile(member)):
                    yield PurePosixPath(member.name), file.read()


def download(folder: Path, control: Control) -> Path:
    """The upstream archive in the source package. Needs no root, and leaves apt's own lists alone."""
    apt = shutil.which("apt-get")
    own = distribution_repositories(Path("/etc/apt"), _codenames()) if apt else []
    if not apt or not own:
        raise SolverError(
            f"This machine has no Debian or Ubuntu repository to fetch CalculiX from. {_ADVICE}"
        )
    # Debian 13 has no CalculiX, and another release may have one that is not tested.
    others = [suite for suite in TESTED.values() if suite != own[0].suite]
    lines: list[str] = []
    fetched: list[Path] = []
    for repositories in [own, *([replace(own[0], suite=suite, components=("main",))] for suite in others)]:
        control.log(f"Fetching the source package {PACKAGE} of {repositories[0].suite}.")
        attempt = folder / f"apt-{repositories[0].suite}"
        options = _private_apt(attempt, repositories)
        for words in (["update"], ["source", "--download-only", PACKAGE]):
            run([apt, "-q", *options, *words], attempt / "apt.log", control, on_line=lines.append)
        fetched += [path for path in attempt.glob(f"{PACKAGE}_*.orig.tar.*") if path.suffix != ".asc"]
        if tested := [path for path in fetched if re.split(r"_|\.orig|[+~]", path.name)[1] in TESTED]:
            return tested[0]
    if fetched:
        return fetched[0]
    errors = " ".join(dict.fromkeys(line for line in lines if line.startswith(("E:", "W: Failed"))))
    raise SolverError(f"apt could not fetch the source package {PACKAGE}. {errors} {_ADVICE}")


def distribution_repositories(apt_folder: Path, codenames: set[str]) -> list[Repository]:
    """The machine's entries for its own release, without those of updates and of other vendors."""
    found: list[Repository] = []
    for path in [apt_folder / "sources.list", *sorted(apt_folder.glob("sources.list.d/*"))]:
        if path.is_file() and path.suffix in (".list", ".sources"):
            parse = _one_line_entries if path.suffix == ".list" else _deb822_entries
            found += parse(path.read_text(errors="replace"))
    suites = codenames | {"oldstable", "stable", "testing", "unstable", "sid"}
    # CalculiX is in Debian's main and in Ubuntu's universe.
    usable = [r for r in found if r.suite in suites and {"main", "universe"} & set(r.components)]
    # Vendors call their only suite "stable" too, but Debian's archive has its name in its address.
    own = [
        r for r in usable if re.search(r"debian|ubuntu", r.uri.split("//")[-1].partition("/")[2])
    ] or usable
    own = [r for r in own if r.suite in codenames] or own
    merged: dict[tuple[str, str], Repository] = {}
    for repository in own:
        first = merged.setdefault(key := (repository.uri.rstrip("/"), repository.suite), repository)
        wanted = {*first.components, *repository.components} & {"main", "universe"}
        merged[key] = replace(first, components=tuple(sorted(wanted)))
    return list(merged.values())


def _one_line_entries(text: str) -> Iterator[Repository]:
    pattern = r"^[ \t]*deb(?:-src)?[ \t]+(?:\[([^\]]*)\][ \t]*)?(\S+)[ \t]+(\S+)([^#\n]*)"
    for options, uri, suite, components in re.findall(pattern, text, re.MULTILINE):
        key = re.search(r"signed-by=(\S+)", options)
        if not uri.startswith("cdrom:"):
            yield Repository(uri, suite, tuple(components.split()), key[1] if key else "")


def _deb822_entries(text: str) -> Iterator[Repository]:
    for stanza in re.split(r"\n\s*\n", re.sub(r"^#.*\n?", "", text, flags=re.MULTILINE)):
        pairs = re.findall(r"^([\w-]+):[ \t]*(.*(?:\n[ \t].*)*)", stanza, re.MULTILINE)
        fields = {name.lower(): value.rstrip() for name, value in pairs}
        if fields.get("enabled", "yes").lower() not in ("no", "false"):
            components = tuple(fields.get("components", "").split())
            for uri in fields.get("uris", "").split():
                for suite in fields.get("suites", "").split():
                    yield Repository(uri, suite, components, fields.get("signed-by", ""))


def _codenames() -> set[str]:
    try:
        release = platform.freedesktop_os_release()
    except OSError:
        return set()
    return {value for name, value in release.items() if name.endswith("_CODENAME")}


def _private_apt(folder: Path, repositories: list[Repository]) -> list[str]:
    """Options that point apt at lists of its own in `folder`."""
    for name in ("parts", "lists/partial", "cache/archives/partial"):
        (folder / name).mkdir(parents=True)
    (folder / "parts" / "calculix.sources").write_text("\n".join(r.source_entry() for r in repositories))
    (folder / "empty.list").touch()
    hooks = ("Pre-Invoke", "Post-Invoke", "Post-Invoke-Success")  # they refresh the system's own caches
    (folder / "apt.conf").write_text("".join(f"#clear APT::Update::{hook};\n" for hook in hooks))
    places = {
        "Etc::sourcelist": "empty.list",
        "Etc::sourceparts": "parts",
        "State::lists": "lists",
        "Cache": "cache",
    }
    settings = [f"Dir::{name}={folder / place}" for name, place in places.items()] + ["Acquire::Retries=3"]
    return ["-c", str(folder / "apt.conf"), *(word for setting in settings for word in ("-o", setting))]
