"""A thermal result as Coin nodes for the 3D view."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import PowerNorm
from pivy import coin

from freecad_workbench.shapes import nodes
from freecad_workbench.shapes.nodes import DARK, GREY, RED, SEGMENTS, Node
from solderlife.interface.reports import LIFE_COLOURS, cycles, joint_life_scale
from solderlife.interface.results import ResultRecord, ThermalRecord

_WORK_COLOURS = f"{LIFE_COLOURS}_r"  # dark is the worst here too


def life(result: ResultRecord, drawing: Mapping[str, Any], stale: bool) -> Iterator[Node]:
    """Balls with no life, being undamaged or left out of the model, are grey."""
    thermal, scale, colours = result["thermal"], joint_life_scale(result), colormaps[LIFE_COLOURS]
    ball, lives = _revolved(drawing["profile"]), [row["characteristic_life"] for row in thermal["joints"]]
    for row, each in zip(thermal["joints"], lives, strict=True):
        place = coin.SoTranslation()
        place.translation = row["x_mm"], row["y_mm"], 0
        yield nodes.group(place, nodes.paint([colours(scale(each))[:3] if each else GREY]), ball)
    yield _outlines(drawing["boxes"])
    if any(lives):
        yield _pointer(thermal, drawing)
        more = max(filter(None, lives)) > (scale.vmax or 0)
        yield nodes.legend("Joint life,\ncycles", ScalarMappable(scale, LIFE_COLOURS), cycles, more, stale)


def work(result: ResultRecord, drawing: Mapping[str, Any], stale: bool) -> Iterator[Node]:
    """Each element's own value, unsmoothed, on the part that was solved."""
    if "work" not in drawing:
        return
    values, faces = drawing["work"], drawing["faces"]
    mapping = ScalarMappable(PowerNorm(0.5, 0.0, max(float(np.nanmax(values)), 1e-12)), _WORK_COLOURS)
    colours = np.where(np.isnan(values)[:, None], GREY, mapping.to_rgba(np.nan_to_num(values))[:, :3])
    binding, points = coin.SoMaterialBinding(), nodes.points(drawing["nodes"])
    binding.value = coin.SoMaterialBinding.PER_FACE
    yield nodes.group(
        points,
        binding,
        nodes.paint(colours),
        coin.SoPolygonOffset(),
        nodes.indexed(coin.SoIndexedFaceSet(), faces),
    )
    edges = np.unique(np.sort(np.stack([faces, np.roll(faces, 1, axis=1)], axis=2).reshape(-1, 2)), axis=0)
    yield nodes.lines(points, edges, (0.3, 0.3, 0.33), 1)
    yield nodes.legend("Work per\ncycle, MPa", mapping, lambda value: f"{value:.3g}", False, stale)


def _revolved(profile: np.ndarray) -> Node:
    side, angles = coin.SoQuadMesh(), nodes.circle(1.0, 0.0)
    side.verticesPerRow, side.verticesPerColumn = SEGMENTS + 1, len(profile)
    slopes = np.gradient(*profile.T)
    normals = np.concatenate([np.add(angles, (0, 0, -slope)) / np.hypot(1, slope) for slope in slopes[::-1]])
    shading = coin.SoNormal()
    shading.vector.setValues(0, len(normals), normals.tolist())
    barrel = nodes.group(
        shading, nodes.points(np.concatenate([nodes.circle(*ring) for ring in profile[::-1]])), side
    )
    ends = np.concatenate([nodes.circle(*profile[0])[:0:-1], nodes.circle(*profile[-1])[1:]])
    corners = np.arange(len(ends)).reshape(2, -1)
    return nodes.group(barrel, nodes.points(ends), nodes.indexed(coin.SoIndexedFaceSet(), corners))


def _outlines(boxes: np.ndarray) -> Node:
    """The layers as wire frames, so that the balls show through."""
    unit = np.array(list(product((-0.5, 0.5), (-0.5, 0.5), (0.0, 1.0))))
    edges = np.array([(a, a | bit) for a in range(8) for bit in (1, 2, 4) if not a & bit])
    corners = [unit * (x, y, thickness) + (0, 0, bottom) for x, y, bottom, thickness in boxes]
    return nodes.lines(
        nodes.points(np.concatenate(corners)),
        np.concatenate([edges + 8 * n for n in range(len(boxes))]),
        DARK,
        1,
    )


def _pointer(thermal: ThermalRecord, drawing: Mapping[str, Any]) -> Node:
    """A ring around the critical joint, and a pole with its name."""
    row = next(row for row in thermal["joints"] if row["name"] == thermal["critical_joint"])
    geometry, middle = thermal["geometry"], drawing["profile"][:, 1].mean()
    radius = max(0.55 * geometry["pitch_mm"], 0.015 * max(geometry["body_mm"]))
    top = drawing["boxes"][:, 2:].sum(axis=1).max() + 0.1 * max(geometry["body_mm"])
    place = coin.SoTranslation()
    place.translation = row["x_mm"], row["y_mm"], 0
    ring = nodes.lines(nodes.points(nodes.circle(radius, middle)), [range(SEGMENTS + 1)], RED, 3)
    return nodes.group(place, ring, nodes.flag(row["name"], middle, top))
