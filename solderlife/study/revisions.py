"""The revisions of the defaults. A study keeps to one, so that a stored result can be run again.

1  Generic cards, no die attach, nothing around a joint's neck, and Syed's constants for SAC.
2  Cards of finished parts, a die attach, walls that hold the necks, and constants fitted to measured lives.
"""

from collections.abc import Collection
from typing import Any

from solderlife.life.constants import REVISION
from solderlife.study.schema.fields import Rule

# The default cards of revision 1, and those that have taken their places.
SUCCESSORS = {"FR-4": "Multilayer FR-4", "BT": "BT with copper", "Mold compound": "Low-expansion mold"}


def is_first(s: Any) -> bool:
    """`s` is a Scope. A package that is read alone has no revision around it."""
    return getattr(s, "revision", REVISION) == 1


def usual_card(s: Any, generic: str) -> str:
    """Whoever has a card of their own under the generic name means it for that part."""
    if generic not in SUCCESSORS or is_first(s) or s.has_own_card(generic):
        return generic
    return SUCCESSORS[generic]


def card_rule(generic: str) -> Rule:
    return Rule(
        f"{SUCCESSORS[generic]}; your own {generic}, if you have one", lambda s: usual_card(s, generic)
    )


def card_meant(name: str, used: Collection[str]) -> str:
    """A path such as `materials.FR-4.cte` goes to the successor, in a study that uses only that."""
    return SUCCESSORS[name] if name not in used and SUCCESSORS.get(name) in used else name
