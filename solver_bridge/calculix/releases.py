"""The releases of CalculiX that SolderLife has been built from and tested with."""

TESTED = {"2.20": "bookworm", "2.23": "forky"}  # each with the suite of Debian that has its source package
DOWNLOAD_ADVICE = (
    f"download ccx_{max(TESTED)}.src.tar.bz2 from www.dhondt.de "
    "and give its path to `solderlife build-solver`"
)


def untested_notice(release: str) -> str:
    """Empty for a release that is tested."""
    if release in TESTED:
        return ""
    return (
        f"SolderLife has not been tested with CalculiX {release}, only with {' and '.join(TESTED)}. To build "
        f"one of those, run `solderlife build-solver --force` on Debian, or {DOWNLOAD_ADVICE}."
    )
