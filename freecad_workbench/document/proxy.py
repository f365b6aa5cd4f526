"""How our objects are saved with a document, and known again."""

from __future__ import annotations

from typing import Any


def role(obj: Any) -> str | None:
    return getattr(obj, "Role", None) if hasattr(obj, "SolderLifeFormat") else None


class Stateless:
    """All state is in properties. FreeCAD 0.20 calls the first two methods, and 1.0 the others."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__
