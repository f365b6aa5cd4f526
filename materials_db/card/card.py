"""A material card: checked when it is read, and turned into the `Material` that a solver takes."""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from materials_db.card.creep import read_law
from materials_db.card.entry import Entry, Place
from materials_db.card.properties import PropertyReader
from materials_db.card.temperature_limits import Limits, Range, instability, read_range
from materials_db.material import Isotropic, Material
from solderlife_io.errors import InputError, did_you_mean
from solderlife_io.units import ZERO_CELSIUS, parse_quantity

FORMAT = 1
KINDS = ("solder", "laminate", "polymer", "ceramic", "semiconductor", "metal", "other")
CONFIDENCES = ("measured", "primary", "secondary", "typical", "unstated")

_SET_KEYS = (  # which a set of creep constants may have of its own
    *("youngs_modulus", "poisson", "cte", "valid_range", "measured_range"),
    *("description", "source", "confidence"),
)
_KEYS = (
    *_SET_KEYS,
    *("density", "shear_modulus", "glass_transition", "glass_transition_width"),
    *(
        "format",
        "name",
        "extends",
        "kind",
        "typical",
        "alloy_family",
        "melting_point",
        "creep",
        "default_law",
        "relative_life",
        "relative_life_source",
    ),
)
_FAMILIES = {"snpb": "SnPb", "sac": "SAC"}
_DENSITIES = (parse_quantity("0.01 g/cm^3", "density"), parse_quantity("25 g/cm^3", "density"))
_RELATIVE_LIVES = (0.02, 50.0)  # beyond them it is a count of cycles or a percentage
_ROOM_TEMPERATURE = ZERO_CELSIUS + 25


@dataclass(frozen=True)
class Card:
    """Cards are equal when their names and contents are."""

    name: str
    digest: str  # SHA-256 of the content, apart from the name
    source: str = field(compare=False)
    confidence: str = field(compare=False)
    kind: str = field(compare=False)
    alloy_family: str | None = field(compare=False)
    relative_life: float | None = field(compare=False)  # in thermal cycling, over its family's default alloy
    laws: tuple[str, ...] = field(compare=False)
    default_law: str | None = field(compare=False)
    _json: str = field(compare=False, repr=False)
    _variants: Mapping[str | None, tuple[Material, Limits]] = field(compare=False, repr=False)

    @classmethod
    def parse(cls, name: str, content: Any, place: Place | None = None) -> Card:
        """From plain data that extends no other card; a `Library` resolves those that do."""
        card = Entry(content, name, place)
        check_keys(card)
        if "extends" in card:
            raise card["extends"].error("can only be resolved in a library or a study.")
        laws = card["creep"].keys() if "creep" in card else []
        default_law = card["default_law"].choice(laws) if "default_law" in card else next(iter(laws), None)
        kind = card["kind"].choice(KINDS) if "kind" in card else "solder" if laws else "other"
        family = card["alloy_family"].text() if "alloy_family" in card else None
        source, confidence = _provenance(card)
        relative_life = _relative_life(card, bool(laws) or kind == "solder")
        if "typical" in card:
            for key in card["typical"].keys(_KEYS):
                card["typical"][key].text()
        variants: dict[str | None, tuple[Material, Limits]] = {law: _variant(card, law) for law in laws}
        if laws:
            _check_overridden(card)
        else:
            variants[None] = _variant(card, None)

        heading = {"format": FORMAT, "name": name}  # twice: to come first, and to prevail
        plain = _plain({**heading, **content, **heading, "default_law": default_law})
        # 18 and 18.0 are one value, and the order of keys means nothing.
        values = json.loads(json.dumps({**plain, "name": None}), parse_int=float)
        digest = hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()
        family = _FAMILIES.get(family.lower(), family) if family else None
        return cls(
            name=name,
            digest=digest,
            source=source,
            confidence=confidence,
            kind=kind,
            alloy_family=family,
            relative_life=relative_life,
            laws=tuple(sorted(laws)),
            default_law=default_law,
            _json=json.dumps(plain),
            _variants=variants,
        )

    @property
    def is_solder(self) -> bool:
        return bool(self.laws) or self.kind == "solder"

    @property
    def melting_point(self) -> float | None:
        """In K."""
        return self._variant(None)[1].melting_point

    @property
    def content(self) -> dict[str, Any]:
        """A copy, complete in itself: under a study's `materials` it gives this card again."""
        return json.loads(self._json)

    def material(self, law: str | None = None) -> Material:
        """With the set of creep constants named `law`, or the default. A card with none ignores `law`."""
        return self._variant(law)[0]

    def check_temperatures(self, low_k: float, high_k: float, law: str | None = None) -> list[str]:
        """Refuse melting and use outside the valid range. Return a warning for use beyond the data."""
        if not (math.isfinite(low_k) and math.isfinite(high_k)):
            raise InputError(f"The temperatures asked of {self.name} are not finite numbers.")
        return list(_checked(self, min(low_k, high_k), max(low_k, high_k), law))

    def _variant(self, law: str | None) -> tuple[Material, Limits]:
        if law is None or not self.laws:
            return self._variants[self.default_law]
        if law not in self.laws:
            raise InputError(
                f"{self.name} has no creep law '{law}'. It has {', '.join(self.laws)}."
                + did_you_mean(law, self.laws)
            )
        return self._variants[law]


@lru_cache(maxsize=4096)  # A board asks the same for each of its parts.
def _checked(card: Card, low: float, high: float, law: str | None) -> list[str]:
    material, limits = card._variant(law)
    return limits.check(material, low, high)


def check_keys(card: Entry) -> None:
    """The format comes first, since a later format may have keys that this one lacks."""
    if "format" in card and card["format"].quantity("number") != FORMAT:
        raise card["format"].error(
            f"is {card['format'].value}, and this version reads format {FORMAT}. Update SolderLife."
        )
    card.keys(_KEYS)


def _provenance(entry: Entry) -> tuple[str, str]:
    if "description" in entry:
        entry["description"].text()
    source = entry["source"].text() if "source" in entry else ""
    return source, entry["confidence"].choice(CONFIDENCES) if "confidence" in entry else "unstated"


def _relative_life(card: Entry, is_solder: bool) -> float | None:
    if "relative_life_source" in card:
        card["relative_life_source"].text()
    if "relative_life" not in card:
        return None
    entry, (least, most) = card["relative_life"], _RELATIVE_LIVES
    if not is_solder:
        raise entry.error("is for solders. Leave it out, or let the card extend one, such as SAC305.")
    if not least <= (ratio := entry.quantity("number")) <= most:
        raise entry.error(
            f"is {entry.value}, outside {least:g} to {most:g}. Give the alloy's life divided by that of its "
            "family's default alloy in the same test, such as 1.8."
        )
    return ratio


def _variant(card: Entry, law: str | None) -> tuple[Material, Limits]:
    own = card if law is None else card["creep"][law]
    creep = None if law is None else read_law(own, _SET_KEYS)
    _provenance(own)
    if law is not None and "melting_point" not in card:
        raise card.error("has creep constants, so it needs melting_point, such as 217 °C.")

    reader = PropertyReader(card)
    modulus, poisson, cte = (
        (own if key in own else card)[key] for key in ("youngs_modulus", "poisson", "cte")
    )
    elasticity = reader.elasticity(modulus, poisson, card.get("shear_modulus"))
    if creep and not isinstance(elasticity, Isotropic):
        raise modulus.error("has directions, but a material that creeps must be isotropic. Give one value.")
    material = Material(card.card, elasticity, reader.expansion(cte), _density(card), creep)

    measured = own if "measured_range" in own else card
    kinds = {"stress": "modulus", "expansion": "expansion"}
    limits = Limits(
        label=card.card if law is None else f"{card.card} ({law})",
        valid=_valid_range(card, own),
        measured=read_range(measured["measured_range"]) if "measured_range" in measured else None,
        tables=tuple(reader.spans),
        knots=tuple(sorted(reader.knots)),
        melting_point=card["melting_point"].quantity("temperature") if "melting_point" in card else None,
        glass_transition=reader.glass_transition,
        blind_to_transition=tuple(
            word for kind, word in kinds.items() if kind not in reader.following_transition
        ),
    )
    knots = limits.knots or (_ROOM_TEMPERATURE,)
    low, high = limits.valid or (knots[0], knots[-1])
    try:
        problem = instability(material, low, high, knots)
    except InputError as error:
        raise modulus.error(f"does not stay above zero: {error}") from None
    if problem:
        raise poisson.error(f": the material {problem}")
    return material, limits


def _check_overridden(card: Entry) -> None:
    """A value is checked even where every set of creep constants has its own."""
    PropertyReader(card).check(card)
    if "measured_range" in card:
        read_range(card["measured_range"])


def _valid_range(card: Entry, own: Entry) -> Range | None:
    """A set of creep constants may narrow the card's range."""
    ranges = [read_range(entry["valid_range"]) for entry in (card, own) if "valid_range" in entry]
    if not ranges:
        return None
    low, high = max(low for low, _ in ranges), min(high for _, high in ranges)
    if low >= high:
        raise own["valid_range"].error("lies outside the card's valid_range. Correct one of them.")
    return low, high


def _density(card: Entry) -> float | None:
    if "density" not in card:
        return None
    density = card["density"].positive("density")
    if not _DENSITIES[0] <= density <= _DENSITIES[1]:
        raise card["density"].error(f"is {card['density'].value}, which no solid has. Check the unit.")
    return density


def _plain(value: Any) -> Any:
    """Checked content as JSON holds it, without the keys that are set to null."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value if isinstance(value, str | int) else float(value)
