"""A dimensioned section through a package on its board, and one of its joints enlarged."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from solderlife.geometry.assembly import Assembly
from solderlife.geometry.joint import Joint
from solderlife.report.plotting import INK
from solderlife.study.labels import label

SIZE = (9.0, 2.35)  # inches
_SOLDER, _COPPER, _BOARD, _UNDERFILL = "#9aa5b1", "#d98e04", "#cfe3cb", "#f3e3b5"
_COLOURS = {"substrate": "#8fbf9f", "mold": "#d5d8dd", "die": "#5b7fb5", "lid": "#e3b98a"}
_OTHER = "#c9b6d8"
_FLATTEST = 4.5  # width over height. A flatter assembly is stretched, or its layers could not be told apart
_TEXT: Any = {"size": "small", "color": INK}


def stretch(assembly: Assembly) -> int:
    """How many times heights are enlarged."""
    return max(round(assembly.body[0] / (_top(assembly) + assembly.board.thickness) / _FLATTEST), 1)


def plot_cross_section(axes: Axes, assembly: Assembly) -> None:
    """Along x, through the fullest row of balls that is nearest to the middle."""
    axes.set_axis_off()
    whole, joint = axes.inset_axes((0.0, -0.06, 0.66, 1.04)), axes.inset_axes((0.69, -0.06, 0.31, 1.04))
    _draw_assembly(whole, assembly)
    _draw_enlarged(joint, assembly.joint)
    for each in (whole, joint):
        each.set_axis_off()


def _top(assembly: Assembly) -> float:
    return assembly.joint.standoff + max(layer.top for layer in assembly.layers)


def _draw_assembly(axes: Axes, assembly: Assembly) -> None:
    joint, board, width = assembly.joint, assembly.board.thickness, assembly.body[0]
    gap, top, edge = joint.standoff, _top(assembly), 0.54 * width
    _box(axes, 0.0, 2 * edge, -board, board, _BOARD)
    notes = [(edge, -board / 2, f"Board {board:.3g}"), (width / 2, gap / 2, f"Stand-off {gap:.3g}")]
    if assembly.underfill:
        _box(axes, 0.0, width, 0.0, gap, _UNDERFILL)
        notes[1] = (width / 2, gap / 2, f"Underfill {gap:.3g}")
    for layer in assembly.layers:
        colour = _COLOURS.get(layer.name.rstrip(" 0123456789"), _OTHER) if layer.material else "white"
        _box(axes, 0.0, layer.size[0], gap + layer.bottom, layer.thickness, colour)
        if layer.material:
            # The mould and the lid enclose the die, so they are named near their tops.
            level = gap + layer.bottom + layer.thickness * (0.85 if layer.name in ("mold", "lid") else 0.5)
            notes.append((layer.size[0] / 2, level, f"{label(layer.name)} {layer.thickness:.3g}"))
    places = _row(assembly)
    for x in places:
        _draw_joint(axes, joint, x)

    step = 0.14 * (top + board)
    spans = {width: "Body"}
    for layer in assembly.layers:
        if layer.name == "die":
            spans.setdefault(layer.size[0], "Die")
            die_top = gap + layer.top
    for rank, (size, name) in enumerate(sorted(spans.items()), 1):
        start = die_top if name == "Die" else gap
        _across(axes, (-size / 2, size / 2), start, top + (rank - 0.5) * step, f"{name} {size:.3g}")
    if len(places) > 1:
        first = int(np.argmin(np.diff(places).round(6)))
        pair = places[first : first + 2]
        _across(axes, pair, 0.0, -0.35 * board)
        text = f"Pitch {pair[1] - pair[0]:.3g}"
        axes.text(pair[1] + 0.015 * width, -0.35 * board, text, va="center", **_TEXT)
    _upright(axes, -width / 2, -edge - 0.03 * width, (0.0, top), f"{top:.3g}")

    low, high = -board - 0.2 * step, top + (len(spans) + 0.4) * step
    rows = np.linspace(low + 0.6 * step, high - 0.6 * step, len(notes))
    for (x, y, text), row in zip(sorted(notes, key=lambda note: note[1]), rows, strict=True):
        axes.plot([x, edge + 0.01 * width, edge + 0.08 * width], [y, y, row], color=INK, lw=0.4)
        axes.plot(x, y, ".", color=INK, ms=2)
        axes.text(edge + 0.09 * width, row, text, va="center", **_TEXT)
    axes.set(xlim=(-edge - 0.09 * width, edge + 0.42 * width), ylim=(low, high), aspect=stretch(assembly))


def _row(assembly: Assembly) -> list[float]:
    x, y = assembly.balls.positions.T
    rows, counts = np.unique(y.round(6), return_counts=True)
    chosen = min(rows[counts == counts.max()], key=abs)
    return sorted(x[np.isclose(y, chosen, atol=1e-5)].tolist())


def _draw_enlarged(axes: Axes, joint: Joint) -> None:
    lower, upper, gap = joint.board_pad, joint.package_pad, joint.standoff
    reach, slab = 1.15 * joint.outer_radius, 0.1 * gap
    _box(axes, 0.0, 2 * reach, -slab, slab, _BOARD)
    _box(axes, 0.0, 2 * reach, gap, slab, _COLOURS["substrate"])
    _draw_joint(axes, joint, 0.0)
    step = 0.12 * max(gap, reach)
    for pad, face, level, name in (
        (upper, gap - upper.thickness, gap + slab + step, "Package pad"),
        (lower, lower.thickness, -slab - step, "Board pad"),
    ):
        ends = (-pad.diameter / 2, pad.diameter / 2)
        _across(axes, ends, face, level, f"{name} ⌀ {pad.diameter:.3g}")
    widest = joint.radius_range()[1]
    _arrow(axes, (-widest, gap / 2), (widest, gap / 2))
    axes.text(0.0, gap / 2 + 0.2 * step, f"⌀ {2 * widest:.3g}", ha="center", va="bottom", **_TEXT)
    faces = (lower.thickness, gap - upper.thickness)
    _upright(axes, -min(lower.diameter, upper.diameter) / 2, -reach - step, faces, f"{joint.height:.3g}")
    margin = slab + 3.2 * step
    axes.set(xlim=(-reach - 3.2 * step, reach + step), ylim=(-margin, gap + margin), aspect="equal")


def _draw_joint(axes: Axes, joint: Joint, x: float) -> None:
    lower, upper = joint.board_pad, joint.package_pad
    heights = np.linspace(0.0, joint.height, 25)
    radii = np.r_[lower.solder_radius, joint.radius(heights), upper.solder_radius]
    levels = np.r_[0.0, lower.thickness + heights, joint.standoff]
    axes.fill(np.r_[x - radii, x + radii[::-1]], np.r_[levels, levels[::-1]], fc=_SOLDER, lw=0)
    for pad, bottom in ((lower, 0.0), (upper, joint.standoff - upper.thickness)):
        _box(axes, x, 2 * pad.metal_radius, bottom, pad.thickness, _COPPER, edge=0.0)


def _box(
    axes: Axes, x: float, width: float, bottom: float, height: float, colour: str, edge: float = 0.4
) -> None:
    axes.add_patch(Rectangle((x - width / 2, bottom), width, height, fc=colour, ec=INK, lw=edge))


def _across(axes: Axes, ends: Sequence[float], start: float, level: float, text: str = "") -> None:
    """A horizontal dimension at `level`, with extension lines from `start`."""
    axes.vlines(ends, start, level, color=INK, lw=0.4)
    _arrow(axes, (ends[0], level), (ends[1], level))
    offset, side = (1.5, "bottom") if level > start else (-3.0, "top")
    middle = ((ends[0] + ends[1]) / 2, level)
    axes.annotate(text, middle, (0, offset), textcoords="offset points", ha="center", va=side, **_TEXT)


def _upright(axes: Axes, start: float, x: float, ends: tuple[float, float], text: str) -> None:
    axes.hlines(ends, start, x, color=INK, lw=0.4)
    _arrow(axes, (x, ends[0]), (x, ends[1]))
    placing: Any = {"textcoords": "offset points", "ha": "right", "va": "center", "rotation": 90}
    axes.annotate(text, (x, (ends[0] + ends[1]) / 2), (-2, 0), **placing, **_TEXT)


def _arrow(axes: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    style = {"arrowstyle": "<|-|>", "color": INK, "lw": 0.5, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 5}
    axes.annotate("", end, start, arrowprops=style)
