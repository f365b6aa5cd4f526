"""Anand constants, and the elasticity beside them, from ANSYS APDL commands."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from materials_db.card.card import Card
from materials_db.card.plausibility import FLOW_STRESSES, flow_stress
from materials_db.card.solder_card import solder_card
from materials_db.creep import Anand
from materials_db.exchange.apdl_text import Command, commands
from materials_db.material import Material
from solderlife_io.errors import InputError
from solderlife_io.files import read_text
from solderlife_io.units import conversion, format_quantity

MAX_BYTES = 32 * 2**20
_UNITS = ("MPa", "Pa", "psi")
_SYSTEMS = {"mpa": "MPa", "umks": "MPa", "si": "Pa", "mks": "Pa", "bin": "psi"}  # of /UNITS
_PROPERTIES = {"ex": "youngs_modulus", "nuxy": "poisson", "prxy": "poisson", "alpx": "cte", "ctex": "cte"}

Rows = dict[int, tuple[float | None, float]]  # by position: temperature and value


@dataclass
class _Snippet:
    anand: dict[str, dict[int, float]] = field(default_factory=dict)  # by material, then by position
    properties: dict[str, dict[str, Rows]] = field(default_factory=dict)
    temperatures: dict[int, float] = field(default_factory=dict)
    table: dict[int, float] | None = None  # that TBDATA fills
    unit: str | None = None
    offset: float | None = None

    def read(self, command: Command) -> None:
        name, label = command.word(0), command.word(1)[:4]
        if name == "tb":
            self._start_table(command, label)
        elif name.startswith("tbda") and self.table is not None:
            self.table |= _positions(command, 1, self.table)
        elif name.startswith("tbte") and self.table:
            raise InputError(f"{command.place}: the Anand constants change with temperature. Keep one set.")
        elif name.startswith("mpte"):
            self.temperatures = self.temperatures | _positions(command, 1, self.temperatures)
            self.temperatures = self.temperatures if any(command.fields[1:]) else {}
        elif (name == "mp" or name.startswith("mpda")) and label in (*_PROPERTIES, "reft"):
            self._read_property(command, label)
        elif name.startswith("toff"):
            self.offset = command.number(1)
        elif name.startswith("/uni"):
            self.unit = _SYSTEMS.get(command.word(1))
        elif name in ("*if", "*do", "*dowhile"):
            raise InputError(f"{command.place}: {name.upper()} is not followed. Remove it.")

    def _start_table(self, command: Command, label: str) -> None:
        is_anand = label in ("anan", "evis") or (label == "rate" and command.word(5)[:4] in ("anan", "9"))
        if label == "rate" and command.word(5).startswith("gana"):
            raise InputError(f"{command.place}: the generalised Anand law has terms that a card cannot hold.")
        self.table = {} if is_anand else None
        if self.table is not None:
            self.anand[command.label(2)] = self.table

    def _read_property(self, command: Command, label: str) -> None:
        rows = self.properties.setdefault(command.label(2), {}).setdefault(label, {})
        if command.word(0) != "mp":
            rows |= {
                at: (self.temperatures.get(at), value) for at, value in _positions(command, 3, rows).items()
            }
            return
        rows.clear()
        if not any(command.number(at) for at in range(4, 8)):  # a polynomial is left out, with a warning
            rows[1] = None, command.number(3) or 0.0


def read_apdl(
    path: str | os.PathLike[str],
    base: Card | None = None,
    unit: str | None = None,
    material: str | None = None,
) -> tuple[dict[str, Any], list[str]]:
    """A card's content, and warnings. `base` lends what APDL does not hold, such as the melting point."""
    snippet, warnings = _Snippet(), []
    for command in commands(read_text(path, MAX_BYTES), str(path)):
        snippet.read(command)
    material = _material(snippet, material, path)
    constants = snippet.anand[material]
    if sorted(constants) != list(range(1, 10)):
        raise InputError(
            f"{path}: TBDATA gives positions {', '.join(map(str, sorted(constants))) or 'none'}, but the law "
            "has nine: s0, Q/R, A, xi, m, h0, s_hat, n and a. Check the commas."
        )
    if snippet.offset and not 272.9 < snippet.offset < 273.3:
        raise InputError(f"{path}: TOFFST is {snippet.offset:g}, so Q/R is not in K. Convert it to K and °C.")
    law = Anand(*(constants[at] for at in range(1, 10)))
    if min(law.s0, law.prefactor, law.xi, law.m, law.s_hat) <= 0 or not 500 <= constants[2] <= 50_000:
        raise InputError(f"{path}: the constants must be above zero, and the second is Q/R, about 9000 K.")
    if not (unit := unit or snippet.unit):
        unit = _plausible_unit(law, _UNITS, path)
        warnings.append(f"{path} names no unit of stress. {unit} was taken, as the one that suits a solder.")
    law = _in_mpa(law, _plausible_unit(law, (unit,), path))
    own = {"source": f"APDL commands in {Path(path).name}, in {unit}"}
    own |= _elasticity(snippet, snippet.properties.get(material, {}), unit, warnings)
    return solder_card(Path(path).stem, law, own, base), warnings


def _positions(command: Command, at: int, before: dict[int, Any]) -> dict[int, float]:
    """The values after a starting position, which follows the last one filled if it is left out."""
    start = int(command.number(at) or max(before, default=0) + 1)
    values = [command.number(index) for index in range(at + 1, len(command.fields))]
    if any(value is not None for value in values[6:]):
        raise InputError(f"{command.place}: APDL reads six values on a line, and this has more. Divide it.")
    return {start + index: value for index, value in enumerate(values) if value is not None}


def _material(snippet: _Snippet, chosen: str | None, path: object) -> str:
    if not snippet.anand:
        raise InputError(f"{path}: there is no TB,ANAND, TB,EVISC or TB,RATE,,,,ANAND command in it.")
    found = [label for label in snippet.anand if chosen is None or label == chosen.lower()]
    if len(found) != 1:
        raise InputError(f"{path}: the Anand materials are {' and '.join(snippet.anand)}. Choose one.")
    return found[0]


def _in_mpa(law: Anand, unit: str) -> Anand:
    factor = conversion(unit, "stress")[0]
    return replace(law, s0=law.s0 * factor, h0=law.h0 * factor, s_hat=law.s_hat * factor)


def _plausible_unit(law: Anand, units: tuple[str, ...], path: object) -> str:
    """MPa, psi and Pa lie further apart than the strengths of solders do, so at most one fits."""
    stresses = {unit: flow_stress(Material.simple("", 1.0, 0.0, 0.0, _in_mpa(law, unit))) for unit in units}
    low, high = FLOW_STRESSES if len(units) == 1 else (15.0, 90.0)  # narrow enough to tell kPa from psi
    if fitting := [unit for unit, stress in stresses.items() if low <= stress <= high]:
        return fitting[0]
    tried = ", ".join(f"{stress:.3g} MPa if they are in {unit}" for unit, stress in stresses.items())
    raise InputError(
        f"{path}: at 25 °C and 1e-4/s these constants give a flow stress of {tried}. Solders take 20 to "
        "60 MPa. Check the order of the constants, and state their unit."
    )


def _elasticity(snippet: _Snippet, found: dict[str, Rows], unit: str, warnings: list[str]) -> dict[str, Any]:
    own: dict[str, Any] = {}
    known = [t for rows in found.values() for t, _ in rows.values() if t is not None and len(rows) > 1]
    # The law needs absolute temperatures, so without TOFFST they are in K, unless they cannot be.
    scale = "°C" if snippet.offset or (snippet.offset is None and min(known, default=300) < 150) else "K"
    if known and snippet.offset is None:
        warnings.append(f"There is no TOFFST, so the temperatures of MPTEMP were taken to be in {scale}.")
    for label, key in _PROPERTIES.items():
        if label not in found:
            continue
        kind, given = {"youngs_modulus": ("stress", unit), "cte": ("expansion", "1/K")}.get(
            key, ("number", "")
        )
        factor = conversion(given, kind)[0] if given else 1.0
        rows = [
            (t, format_quantity(v * factor, kind) if given else v)
            for _, (t, v) in sorted(found[label].items())
        ]
        table = [[f"{t:g} {scale}", value] for t, value in rows if t is not None]
        if len({value for _, value in rows}) == 1:
            own[key] = rows[0][1]
        elif not rows or len(table) < len(rows) or (label == "alpx" and not found.get("reft")):
            warnings.append(f"{label.upper()} was left out: it is a polynomial, or lacks MPTEMP or MP,REFT.")
        elif label == "alpx":
            own[key] = {"secant": _held(table), "from": f"{min(found['reft'].items())[1][1]:g} {scale}"}
        else:
            own[key] = {"tangent": _held(table)} if label == "ctex" else _held(table)
    return own


def _held(table: list[list[Any]]) -> dict[str, Any]:
    return {"table": table, "beyond": "hold"}  # as ANSYS does
