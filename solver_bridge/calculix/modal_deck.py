"""A plate's deck for a frequency step, which any build of CalculiX runs.

CalculiX expands its shells into solids and ties them with knots wherever a slope is held. Here the solids are
written directly: one layer of 15-node wedges, tied so that sections stay straight. That leaves three unknowns
a node, all on the top face, whose nodes keep the plate's numbers.
"""

import numpy as np

from solver_bridge.calculix.cards import Lines, heading, material_set, node_set, number, rows, section
from solver_bridge.plate import Plate

_TOP, _PLATE = "TOP", "PLATE"
_OUTPUT = (f"*NODE FILE, NSET={_TOP}", "U", "*END STEP")


def modal_deck(plate: Plate, count: int) -> Lines:
    yield from heading("Natural modes of a plate")
    yield from _nodes(plate)
    yield from _elements(plate)
    yield from _ties(plate)
    yield from _springs(plate)
    yield from section("Its own weight, upwards, which stands in for the modes left out")
    yield from (f"*ELSET, ELSET={_PLATE}, GENERATE", f"1, {len(plate.triangles)}")
    yield from ("*STEP", "*STATIC", "*DLOAD", f"{_PLATE}, GRAV, 1.0, 0.0, 0.0, 1.0", *_OUTPUT)
    yield from section("The lowest modes")
    yield from ("*STEP", "*FREQUENCY", str(count), *_OUTPUT)


def _nodes(plate: Plate) -> Lines:
    count, half = len(plate.nodes), plate.thickness / 2
    everywhere, corners = np.arange(count), np.unique(plate.triangles[:, :3])
    yield from section("Nodes: the top face, the bottom face, and the middle under each corner")
    yield "*NODE"
    for layer, (nodes, z) in enumerate([(everywhere, half), (everywhere, -half), (corners, 0.0)]):
        for node, (x, y) in zip(nodes.tolist(), plate.nodes[nodes].tolist(), strict=True):
            yield f"{layer * count + node + 1}, {number(x)}, {number(y)}, {number(z)}"
    yield from node_set(_TOP, everywhere)


def _elements(plate: Plate) -> Lines:
    top, count = plate.triangles + 1, len(plate.nodes)
    wedges = np.hstack(
        [top[:, :3] + count, top[:, :3], top[:, 3:] + count, top[:, 3:], top[:, :3] + 2 * count]
    )
    properties = np.column_stack([plate.rigidity.reshape(-1, 9), plate.mass])
    distinct, kinds = np.unique(properties, axis=0, return_inverse=True)
    for kind, values in enumerate(distinct):
        name = material_set(kind)
        yield from section(f"Part {kind + 1}: the solid that has its rigidity and mass")
        yield f"*ELEMENT, TYPE=C3D15, ELSET={name}"
        members = np.flatnonzero(kinds.ravel() == kind)
        yield from (
            ", ".join(map(str, row)) for row in np.column_stack([members + 1, wedges[members]]).tolist()
        )
        yield from (f"*MATERIAL, NAME={name}", "*ELASTIC, TYPE=ANISO")
        stiffness = np.zeros((6, 6))
        stiffness[np.ix_([0, 1, 3], [0, 1, 3])] = values[:9].reshape(3, 3) * 12 / plate.thickness**3
        stiffness[[2, 4, 5], [2, 4, 5]] = stiffness[0, 0], *(plate.shear_stiffness / plate.thickness)
        yield from rows([*stiffness[np.tril_indices(6)], 0.0])
        yield from ("*DENSITY", number(values[9] / plate.thickness))
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}"


def _ties(plate: Plate) -> Lines:
    count, corners = len(plate.nodes), set(plate.triangles[:, :3].ravel().tolist())
    fixed, equations = [], []
    for node, (w, along_x, along_y) in enumerate(plate.held.tolist()):
        top, bottom, middle = node + 1, node + count + 1, node + 2 * count + 1
        followers = [bottom, middle] if node in corners else [bottom]
        fixed += [f"{middle}, 1, 2"] if node in corners else []
        for axis, held, sign, others in (
            (1, along_x, 1, [bottom]),
            (2, along_y, 1, [bottom]),
            (3, w, -1, followers),
        ):
            if held:
                fixed += [f"{each}, {axis}" for each in (top, *others)]
            else:
                equations += [f"2\n{each}, {axis}, 1, {top}, {axis}, {sign}" for each in others]
    yield from section("Supports, and a middle surface that does not stretch")
    yield from ("*BOUNDARY", *fixed)
    yield from section("Straight sections")
    yield from ("*EQUATION", *equations)


def _springs(plate: Plate) -> Lines:
    element = len(plate.triangles)
    for node in np.flatnonzero(plate.springs).tolist():
        for axis in (1, 2):
            if not plate.held[node, axis]:
                element += 1
                yield from (f"*ELEMENT, TYPE=SPRING1, ELSET=SPRING{element}", f"{element}, {node + 1}")
                # CalculiX tells a stiffness from an axis by its decimal point.
                stiffness = plate.springs[node] / (plate.thickness / 2) ** 2
                yield from (f"*SPRING, ELSET=SPRING{element}", str(axis), f"{stiffness:.9e}")
