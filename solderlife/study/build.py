"""From a study, or from a package alone, to an Assembly."""

from dataclasses import replace
from functools import cache

from materials_db.library.lookup import Library
from materials_db.material import Material
from solderlife.geometry.assembly import Assembly, Board, JointSet
from solderlife.geometry.ball_map import place_balls
from solderlife.study.package.package import Package
from solderlife.study.sections.board import BoardSection
from solderlife.study.study import Study
from solderlife_io.errors import InputError


def build_assembly(study: Study, law: str | None = None) -> Assembly:
    """`law` names the solder's set of creep constants; left out, it is the card's default."""
    try:
        return build_package(study.package, study.board, study.library, law)
    except InputError as error:
        raise study.error("package.joint.solder", f": {error}") from None


def build_package(
    package: Package, board: BoardSection, library: Library, law: str | None = None
) -> Assembly:
    """The package on a piece of the board."""

    @cache
    def elastic(name: str) -> Material:
        """Only the joints creep."""
        return replace(library[name].material(), creep=None)

    size = package.body[0] + 2 * board.overhang, package.body[1] + 2 * board.overhang
    joint = package.joint.build(library[package.joint.solder].material(law), elastic)
    return Assembly(
        layers=tuple(package.layers(elastic)),
        joint_sets=(JointSet(joint, place_balls(package.balls.occupied(), package.balls.pitch)),),
        board=Board(elastic(board.material), size, board.thickness),
        underfill=elastic(package.underfill) if package.underfill else None,
    )
