"""The materials of a result, with the two properties that decide a life."""

from materials_db.material import Material
from solderlife.report.markup import table, tag, wrap
from solderlife.report.subject import Subject
from solderlife.study.labels import in_words
from solderlife.study.study import Study
from solderlife_io.arrays import Floats
from solderlife_io.units import ZERO_CELSIUS

_ROOM = ZERO_CELSIUS + 25


def material_table(subject: Subject) -> str:
    study = subject.study
    cycle = study.thermal.profile if study.thermal else None
    head = ["Material", "Modulus at 25 °C, GPa", "Expansion at 25 °C, ppm/K"]
    head += ["Its mean over the cycle"] * bool(cycle)
    law, rows, sources = subject.result["input"].get("thermal", None) or {}, [], []
    for name, card in study.cards.items():
        material = card.material(law.get("creep_law") if law.get("creep_law") in card.laws else None)
        cells = [_modulus(material), _expansion(material)]
        cells += [_expansion(material, cycle.low, cycle.high)] if cycle else []
        rows.append([name, *map(_by_direction, cells), card.confidence])
        source = f" {in_words(card.source).rstrip('.')}. Digest {card.digest[:12]}."
        sources.append(wrap("li", tag("b", f"{name}:") + tag("span", source)))
    note = tag("p", "Of two values, the first is in the plane and the second through the thickness.", "note")
    figures = table(rows, [*head, "Confidence"], "figures cases")
    return tag("h2", "Materials") + figures + note + wrap("ul", "".join(sources), "note sources")


def card_value(study: Study, path: str) -> str:
    """`path` is `materials.NAME.cte` or `materials.NAME.youngs_modulus`. The value is in the plane."""
    name, _, key = path.removeprefix("materials.").rpartition(".")
    material = study.cards[name].material()
    value = f"{_expansion(material)[0]:.3g} ppm/K" if key == "cte" else f"{_modulus(material)[0]:.3g} GPa"
    return f"{value} at 25 °C ({name})"


def _modulus(material: Material) -> Floats:
    return material.engineering_constants(_ROOM)[:3] / 1e3


def _expansion(material: Material, low: float = _ROOM - 0.5, high: float = _ROOM + 0.5) -> Floats:
    return 1e6 * material.thermal_strain(high, low) / (high - low)


def _by_direction(along: Floats) -> str:
    x, y, z = (f"{value:.3g}" for value in along)
    plane = x if x == y else f"{x} × {y}"
    return plane if plane == z else f"{plane} / {z}"
