"""Each warning once, though a mission finds it in every phase and for every part."""

import re
from collections.abc import Iterable

from solderlife.study.labels import listed

_OF_A_MISSION = re.compile(r"Mission, (.+?): (.+)", re.DOTALL)
_MOST_PLACES = 8


def once(warnings: Iterable[str]) -> list[str]:
    places: dict[str, list[str]] = {}
    own = set()
    for warning in warnings:
        if found := _OF_A_MISSION.fullmatch(warning):
            places.setdefault(found[2], []).append(found[1])
        else:
            places.setdefault(warning, [])
            own.add(warning)
    return [text if text in own else f"Mission, {_joined(where)}: {text}" for text, where in places.items()]


def _joined(places: list[str]) -> str:
    """A place is a phase and then some refs. The phases come first again."""
    if len(set(places)) == 1:
        return places[0]
    phases, refs = zip(*(place.partition(", ")[::2] for place in places), strict=True)
    names = [*dict.fromkeys(phases)], [*dict.fromkeys(ref for own in refs for ref in own.split(", ") if ref)]
    return ", ".join(listed(each, _MOST_PLACES) for each in names if each)
