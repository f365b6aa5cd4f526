"""Changes to the list of components, as a user would write it."""

import copy
from itertools import count
from typing import Any

from solderlife.interface.files import InputError, did_you_mean
from solderlife.interface.studies import join, templates

Items = list[dict[str, Any]]

_SIZE = (100, 60)  # of the least board to start from, mm


def new_package(template: str) -> dict[str, Any]:
    return {"template": template, **copy.deepcopy(dict(templates()[template].STARTER))}


def with_vibration(data: dict[str, Any], body: float = 0.0) -> dict[str, Any]:
    """A board in wedge locks with one package: the study's own, `body` wide, if it has one."""
    board = dict(data.get("board") or {})
    size = [length + 2 * round(body) for length in _SIZE]
    if not board.get("size") and not board.get("outline"):
        board["size"] = size
    board["supports"] = board.get("supports") or {"left": "wedge_lock", "right": "wedge_lock"}
    part: dict[str, Any] = {"ref": "U1", "at": [length / 2 for length in size]}
    kept = {"thermal": data.get("thermal") or {}} if body else {}  # beside vibration it is not a default
    part |= {} if body else {"package": new_package("pbga")}
    return data | kept | {"board": board, "components": [part], "vibration": {"psd": "NAVMAT"}}


def refs(items: Items) -> list[str]:
    return [str(item.get("ref", "")) for item in items]


def index_of(items: Items, ref: str) -> int:
    if ref not in (known := refs(items)):
        raise InputError(f"The study has no component '{ref}'.{did_you_mean(ref, known)}")
    return known.index(ref)


def numbered(data: dict[str, Any], path: str) -> str:
    """`components.U1.at` as `components.0.at`."""
    head, ref, *rest = [*path.split("."), ""]
    if head != "components" or not ref or ref.isdecimal():
        return path
    return join(head, index_of(data.get("components") or [], ref), *rest)


def free_ref(items: Items, letters: str) -> str:
    taken = set(refs(items))
    return next(ref for number in count(1) if (ref := f"{letters}{number}") not in taken)


def followers(items: Items, index: int) -> list[int]:
    """The components that have the package of this one."""
    ref = refs(items)[index]
    return [i for i, item in enumerate(items) if "package" in item and str(item["package"]) == ref]


def copy_of(items: Items, index: int) -> dict[str, Any]:
    """It shares the package, and so the local model."""
    item, ref = copy.deepcopy(items[index]), refs(items)[index]
    if isinstance(item.get("package"), dict):
        item["package"] = ref
    return item | {"ref": free_ref(items, ref.rstrip("0123456789") or "U")}


def without(items: Items, index: int) -> Items:
    """A package that others share passes to the first of them."""
    items = copy.deepcopy(items)
    if sharing := followers(items, index):
        heir, *others = (items[i] for i in sharing)
        heir["package"] = items[index].get("package")
        for other in others:
            other["package"] = heir["ref"]
    return items[:index] + items[index + 1 :]
