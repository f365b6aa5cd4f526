"""The compilers and libraries that a build of CalculiX needs, found by trying them."""

import os
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

from solver_bridge.calculix.process import capture
from solver_bridge.control import Control, SolverError

_PREFIXES = ("/usr", "/usr/local", "/opt/homebrew")
_FOR_SPEED = "libopenblas-dev libsuitesparse-dev"


@dataclass(frozen=True)
class Toolchain:
    c: list[str]  # the compiler, with the options that find the headers
    fortran: list[str]
    libraries: list[str]
    has_cholmod: bool
    has_spooles: bool


def find_toolchain(scratch: Path, control: Control) -> Toolchain:
    """CC, FC, CPPFLAGS and LDFLAGS are honoured."""
    c, fortran = _compiler("CC", "gcc"), _compiler("FC", "gfortran")
    if not c or not fortran:
        raise _missing("a C and a Fortran compiler", "gcc gfortran libarpack2-dev")
    folders = [Path(prefix, "include", name) for prefix in _PREFIXES for name in ("spooles", "suitesparse")]
    c += [*_words("CPPFLAGS"), *(f"-I{folder}" for folder in folders if folder.is_dir())]

    def links(function: str, *libraries: str, header: str = "") -> bool:
        declaration = f"#include <{header}>" if header else f"void {function}(void);"
        trial = scratch / "trial.c"
        trial.write_text(
            f"{declaration}\nvoid *volatile f = (void *){function};\nint main(void) {{ return !f; }}\n"
        )
        command = [*c, "-w", str(trial), "-o", str(scratch / "trial"), *_words("LDFLAGS"), *libraries, "-lm"]
        return capture(command, control)[0] == 0

    openblas = links("dgesv_", "-lopenblas")
    blas = ["-lopenblas"] if openblas else ["-llapack", "-lblas"]
    cholmod = links("cholmod_l_start", "-lcholmod", header="cholmod.h")
    spooles = links("FrontMtx_new", "-lspooles", "-lpthread", header="FrontMtx.h")
    needs = {
        ("CHOLMOD or SPOOLES", "libsuitesparse-dev"): cholmod or spooles,
        ("ARPACK", "libarpack2-dev"): links("dsaupd_", "-larpack"),
        ("LAPACK", "libopenblas-dev"): openblas or links("dgesv_", *blas),
    }
    if absent := [need for need, met in needs.items() if not met]:
        raise _missing(" and ".join(name for name, _ in absent), " ".join(package for _, package in absent))
    if not (cholmod and openblas):
        control.log(f"The solver will be slower than it could be. Install {_FOR_SPEED}, and build it again.")
    # BLAS goes first, so that CHOLMOD and ARPACK bind to it and not to the system's default.
    solvers = [library for library, found in (("-lcholmod", cholmod), ("-lspooles", spooles)) if found]
    libraries = [*_words("LDFLAGS"), *blas, *solvers, "-larpack", "-lpthread", "-lm"]
    return Toolchain(c, fortran, libraries, cholmod, spooles)


def _words(variable: str) -> list[str]:
    return shlex.split(os.environ.get(variable, ""))


def _compiler(variable: str, default: str) -> list[str]:
    program, *options = _words(variable) or [default]
    found = shutil.which(program)
    return [found, *options] if found else []


def _missing(what: str, packages: str) -> SolverError:
    wanted = " ".join(dict.fromkeys(f"{packages} {_FOR_SPEED}".split()))
    return SolverError(f"Building CalculiX needs {what}. On Debian or Ubuntu: sudo apt-get install {wanted}")
