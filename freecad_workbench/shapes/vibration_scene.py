"""A vibration result as Coin nodes for the 3D view. The board is drawn as it was solved."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from pivy import coin

from freecad_workbench.shapes import nodes
from freecad_workbench.shapes.colours import part_colour, rgb
from freecad_workbench.shapes.nodes import DARK, GREY, RED, Node
from solderlife.interface.reports import LIFE_COLOURS, duration, part_life_scale
from solderlife.interface.results import OutlineRecord, ResultRecord

_LIFT = 0.03  # mm, of what is drawn on the board's top side
_DASHED = 0xF0F0
_RIM, _EDGE = (0.45, 0.6, 0.5), (0.5, 0.5, 0.55)  # an edge shows on dark and on light


def life(result: ResultRecord, drawing: Mapping[str, Any], stale: bool) -> Iterator[Node]:
    """Parts with no life are grey. One on the bottom also marks its place on the top, dashed."""
    vibration, scale = result["vibration"], part_life_scale(result)
    lives = [row["time_to_failure_s"] for row in vibration["components"]]
    yield from _board(result, nodes.paint([rgb(part_colour("board"))]))
    for part, span, each in zip(vibration["layout"]["parts"], drawing["spans"], lives, strict=True):
        corners, colour = part["corners_mm"], colormaps[LIFE_COLOURS](scale(each))[:3] if each else GREY
        paint = nodes.paint([colour])
        yield _unlit(paint, _prism(corners, *span), [*_walls(4), (3, 2, 1, 0), (4, 5, 6, 7)])
        yield _edges(part, span)
        if each and part["side"] == "bottom":
            yield _unlit(paint, nodes.points(_at(corners, _LIFT)), [range(4)])
        if part["ref"] == vibration["critical_component"]:
            yield _flag(part, span[0], 0.1 * np.ptp(vibration["layout"]["outline_mm"], axis=0).max())
    if any(lives):
        more, mapping = (
            max(filter(None, lives)) > 1.001 * (scale.vmax or 0),
            ScalarMappable(scale, LIFE_COLOURS),
        )
        yield nodes.legend("Time to\nfailure", mapping, duration, more, stale, 150)


def curvature(result: ResultRecord, drawing: Mapping[str, Any], stale: bool) -> Iterator[Node]:
    """Each element's own value. The parts are wire frames, so that the board under them shows."""
    vibration = result["vibration"]
    values = 1000 * np.array(vibration["mesh"]["curvature_rms_per_mm"])
    top = float(np.percentile(values, 98))  # screws and inner corners are singular
    mapping, binding = ScalarMappable(Normalize(0.0, top), "YlOrRd"), coin.SoMaterialBinding()
    binding.value = coin.SoMaterialBinding.PER_FACE
    colouring = coin.SoGroup()
    colouring.addChild(binding)
    colouring.addChild(nodes.paint(mapping.to_rgba(values)[:, :3]))
    yield from _board(result, colouring)
    for part, span in zip(vibration["layout"]["parts"], drawing["spans"], strict=True):
        yield _edges(part, span)
    yield nodes.legend("Curvature,\nRMS, 1/m", mapping, lambda value: f"{value:.3g}", True, stale)


def _at(corners: Any, z: float) -> np.ndarray:
    return np.column_stack([corners, np.full(len(corners), z)])


def _unlit(paint: Node, points: Node, faces: Any) -> Node:
    """So that a colour is exactly the legend's."""
    light = coin.SoLightModel()
    light.model = coin.SoLightModel.BASE_COLOR
    return nodes.group(
        light, paint, coin.SoPolygonOffset(), points, nodes.indexed(coin.SoIndexedFaceSet(), faces)
    )


def _walls(count: int) -> list[tuple[int, ...]]:
    return [(i, (i + 1) % count, (i + 1) % count + count, i + count) for i in range(count)]


def _prism(corners: Any, bottom: float, top: float) -> Node:
    return nodes.points(np.concatenate([_at(corners, bottom), _at(corners, top)]))


def _edges(part: OutlineRecord, span: Any) -> Node:
    corners, dashed = part["corners_mm"], coin.SoDrawStyle()
    edges = nodes.group(
        nodes.lines(_prism(corners, *span), [(*wall, wall[0]) for wall in _walls(4)], _EDGE, 1)
    )
    if part["side"] == "bottom":
        mark = nodes.lines(nodes.points(_at(corners, 2 * _LIFT)), [(0, 1, 2, 3, 0)], DARK, 2)
        dashed.linePattern, dashed.lineWidth = _DASHED, 2
        mark.insertChild(dashed, mark.getNumChildren() - 1)
        edges.addChild(mark)
    return edges


def _board(result: ResultRecord, paint: Node) -> Iterator[Node]:
    """With its supports in red."""
    layout, mesh = result["vibration"]["layout"], result["vibration"]["mesh"]
    bottom, plan = -result["input"]["board"]["thickness"], np.column_stack([mesh["x_mm"], mesh["y_mm"]])
    for z in (bottom, 0.0):
        yield _unlit(paint, nodes.points(_at(plan, z)), np.reshape(mesh["triangles"], (-1, 3)))
    for ring in (layout["outline_mm"], *layout["cutouts_mm"]):
        count, corners = len(ring), _prism(ring, bottom, 0.0)
        yield _unlit(nodes.paint([_RIM]), corners, _walls(count))
        yield nodes.lines(corners, np.add.outer([0, count], [*range(count), 0]), DARK, 1)
    for line in layout["held_lines"]:
        yield nodes.lines(nodes.points(_at(line["ends_mm"], _LIFT)), [(0, 1)], RED, 5)
    for x, y in layout["screws_mm"]:
        circle = nodes.circle(max(layout["screw_diameter_mm"] / 2, 0.5), _LIFT) + np.array([x, y, 0])
        yield nodes.lines(nodes.points(circle), [range(len(circle))], RED, 4)


def _flag(part: OutlineRecord, bottom: float, reach: float) -> Node:
    place = coin.SoTranslation()
    place.translation = (*np.mean(part["corners_mm"], axis=0).tolist(), 0)
    return nodes.group(place, nodes.flag(part["ref"][:12], float(bottom), float(reach)))
