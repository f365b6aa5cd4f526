"""A card's elasticity and expansion: their forms over temperature, and their directions."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import NamedTuple

from materials_db.card.curves import Linear, Positive, SecantExpansion, Softening, Table, TangentExpansion
from materials_db.card.entry import Entry
from materials_db.material import Constant, ConstantExpansion, Isotropic, Orthotropic, Property
from solderlife_io.units import has_unit

PLANES = ("in_plane", "out_of_plane")
AXES = ("x", "y", "z")
PAIRS = ("xy", "xz", "yz")

_FORMS = {"table": ("table", "beyond"), "linear": ("value", "at", "slope"), "glass": ("below", "above")}
_FORM_KEYS = tuple(key for keys in _FORMS.values() for key in keys)
_SLOPES = {"stress": "stress_per_temperature", "number": "per_temperature"}
_BARE_MODULI = (500.0, 2e6)  # MPa. Outside these, a bare number is likelier to be in GPa, or in psi or Pa
_LARGEST_EXPANSION = 2e-3  # 1/K
_DEFAULT_TRANSITION_WIDTH = 20.0  # K

Triple = tuple[Property, Property, Property]


class TableSpan(NamedTuple):
    key: str
    low: float
    high: float
    beyond: str | None  # "hold", "extend", or None to refuse


def is_directional(value: object) -> bool:
    return isinstance(value, Mapping) and any(key in PLANES + AXES + PAIRS for key in value)


class PropertyReader:
    """Reads the properties of one material, and keeps what its temperature checks need."""

    def __init__(self, card: Entry) -> None:
        self.spans: list[TableSpan] = []
        self.knots: set[float] = set()
        self.following_transition: set[str] = set()  # the kinds of quantity that can show a transition
        self.glass_transition: float | None = None
        self._width = _DEFAULT_TRANSITION_WIDTH
        if "glass_transition" in card:
            self.glass_transition = card["glass_transition"].quantity("temperature")
        if "glass_transition_width" in card:
            self._width = card["glass_transition_width"].positive("temperature_difference")

    def elasticity(self, modulus: Entry, poisson: Entry, shear: Entry | None) -> Isotropic | Orthotropic:
        if not is_directional(modulus.value):
            if shear or is_directional(poisson.value):
                raise modulus.error(
                    "is the same in all directions, so poisson must be too, and shear_modulus follows from "
                    "them. Write it as {in_plane: ..., out_of_plane: ...}, or give it and poisson alone."
                )
            return Isotropic(self._modulus(modulus), self._curve(poisson, "number"))
        if shear is None:
            raise modulus.error("has directions, so the card also needs shear_modulus.")
        return Orthotropic(
            _directions(modulus, AXES, self._modulus),
            _directions(poisson, PAIRS, lambda entry: self._curve(entry, "number")),
            _directions(shear, PAIRS, self._modulus),
        )

    def expansion(self, cte: Entry) -> Triple:
        return _directions(cte, AXES, self._strain)

    def check(self, card: Entry) -> None:
        """Read whichever of its isotropic properties a card has, for the errors alone."""
        if modulus := card.get("youngs_modulus"):
            self._modulus(modulus)
        if poisson := card.get("poisson"):
            self._curve(poisson, "number")
        if cte := card.get("cte"):
            self.expansion(cte)

    def _modulus(self, entry: Entry) -> Property:
        curve = self._curve(entry, "stress")
        if isinstance(curve, Linear) or (isinstance(curve, Table) and curve.extended):
            return Positive(curve, f"{entry.dotted} of material '{entry.card}'")
        return curve

    def _strain(self, entry: Entry) -> Property:
        if isinstance(entry.value, Mapping):
            entry.keys(("tangent", "secant", "from", *_FORM_KEYS))
        if "secant" in entry:
            entry.keys(("secant", "from"))
            if "from" not in entry:
                raise entry.error("is a secant coefficient. Add 'from', the temperature it is measured from.")
            if _form(entry["secant"]) == "glass":
                raise entry["secant"].error(
                    "has 'below' and 'above', which are tangent values. Drop 'secant'."
                )
            reference = entry["from"].quantity("temperature")
            return SecantExpansion(self._curve(entry["secant"], "expansion"), reference)
        if "tangent" in entry:
            entry.keys(("tangent",))
            entry = entry["tangent"]
        elif _form(entry) == "table":
            raise entry.error(
                "is a table, which can mean two things. Write {tangent: TABLE} for the slope at each "
                "temperature, or {secant: TABLE, from: 25 °C} for the mean from a reference temperature."
            )
        curve = self._curve(entry, "expansion")
        if isinstance(curve, Table):
            return TangentExpansion(curve, curve.temperatures)
        return ConstantExpansion(curve(0.0))

    def _curve(self, entry: Entry, kind: str) -> Property:
        match _form(entry):
            case "table":
                return self._table(entry, kind)
            case "glass":
                return self._transition(entry, kind)
            case "linear" if kind in _SLOPES:
                at, slope = entry["at"].quantity("temperature"), entry["slope"].quantity(_SLOPES[kind])
                return Linear(_value(entry["value"], kind), at, slope)
            case "linear":
                raise entry.error("cannot be given by a slope. Write a table of two rows.")
        return Constant(_value(entry, kind))

    def _table(self, entry: Entry, kind: str) -> Table:
        beyond = entry["beyond"].choice(("hold", "extend")) if "beyond" in entry else None
        table = entry["table"] if isinstance(entry.value, Mapping) else entry
        shape = "a row of a table, [temperature, value]"
        rows = [row.items(shape, 2) for row in table.items("a list of [temperature, value] rows")]
        if len(rows) < 2:
            raise table.error("needs two rows or more. For a constant, write the value alone.")
        temperatures = tuple(row[0].quantity("temperature") for row in rows)
        for row, (before, after) in zip(rows[1:], pairwise(temperatures), strict=True):
            if after <= before:
                raise row[0].error("is not above the row before it. List rising temperatures, each once.")
        key = str(entry.path[2 if entry.path[0] == "creep" else 0])
        self.spans.append(TableSpan(key, temperatures[0], temperatures[-1], beyond))
        self.knots.update(temperatures)
        self.following_transition.add(kind)
        return Table(temperatures, tuple(_value(row[1], kind) for row in rows), beyond == "extend")

    def _transition(self, entry: Entry, kind: str) -> Property:
        if self.glass_transition is None:
            raise entry.error("has 'below' and 'above', so the card needs glass_transition, a temperature.")
        below, above = _value(entry["below"], kind), _value(entry["above"], kind)
        start, end = self.glass_transition - self._width / 2, self.glass_transition + self._width / 2
        if not start < end:
            raise entry.error("changes over no width at all. Widen glass_transition_width.")
        self.knots.update((start, self.glass_transition, end))
        self.following_transition.add(kind)
        return (
            Softening(below, above, start, end) if kind == "stress" else Table((start, end), (below, above))
        )


def _form(entry: Entry) -> str:
    if not isinstance(entry.value, Mapping):
        return "table" if isinstance(entry.value, list | tuple) else "constant"
    given = entry.keys(_FORM_KEYS)
    for form, keys in _FORMS.items():
        if given and given[0] in keys:
            entry.keys(keys)
            return form
    raise entry.error("is empty. Give a value.")


def _directions(entry: Entry, names: tuple[str, str, str], read: Callable[[Entry], Property]) -> Triple:
    if not is_directional(entry.value):
        same = read(entry)
        return same, same, same
    if any(key in PLANES for key in entry.keys(names + PLANES)):
        entry.keys(PLANES)
        inside, outside = read(entry["in_plane"]), read(entry["out_of_plane"])
        return inside, inside if names == AXES else outside, outside
    return read(entry[names[0]]), read(entry[names[1]]), read(entry[names[2]])


def _value(entry: Entry, kind: str) -> float:
    value = entry.positive(kind) if kind == "stress" else entry.quantity(kind)
    if kind == "stress" and not has_unit(entry.value) and not _BARE_MODULI[0] <= value <= _BARE_MODULI[1]:
        likely = "GPa" if value < _BARE_MODULI[0] else "psi"
        raise entry.error(
            f"is {value:g} with no unit, which would be MPa and is unusual for a modulus. "
            f"Write the unit, as in '{value:g} {likely}' or '{value:g} MPa'."
        )
    if kind == "expansion" and abs(value) > _LARGEST_EXPANSION:
        raise entry.error(f"is {entry.value}, more than any solid expands. Check the unit, as in 16 ppm/K.")
    return value
