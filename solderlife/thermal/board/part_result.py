"""One part's own result, out of its board's."""

import copy
from typing import Any

from solderlife.results.inputs import stored_study
from solderlife.results.records.result import ResultRecord
from solderlife.results.result import FORMAT, Result
from solderlife.results.thermal import ThermalResult
from solderlife.results.verdict import CYCLING_LIVES, judge, judged_lives
from solderlife.results.warnings import store_warnings, stored_warnings
from solderlife.study.schema.errors import split
from solderlife.study.study import Study
from solderlife.thermal.board.groups import CycledBoard
from solderlife.thermal.board.part_conditions import stored_conditions
from solderlife_io.errors import InputError, did_you_mean


def part_result(result: Result, ref: str) -> Result:
    """As a thermal study of that part alone gives it. It can be reported, compared and re-evaluated."""
    whole = result.record
    thermal = ThermalResult.of(whole)
    solve = thermal.solve_of(ref)
    if solve is None:
        reason = thermal.unsolved.get(ref) or did_you_mean(ref, [row["ref"] for row in thermal.parts]).strip()
        raise InputError(f"This result has no thermal life of {ref}. {reason}".strip())
    board = stored_study(whole)
    groups = CycledBoard(board, stored_conditions(whole)).groups
    study = next(group for group in groups if ref in group.refs).alone
    part = Result(format=FORMAT, name=f"{ref} of {whole['name']}", date=whole["date"])
    record, owner = part.record, f"{board.package_path(ref)}."
    store_warnings(record, stored_warnings(solve))
    record["thermal"] = copy.deepcopy(solve["thermal"])
    record["input"] = study.resolved() | {"name": record["name"], "materials": {}}
    record["given"] = _given(whole, study, owner) | {"name": record["name"]}
    record["assumptions"] = {
        path.replace(owner, "package.", 1): text
        for path, text in whole["assumptions"].items()
        if path.startswith((owner, "board.thickness", "board.material", "board.stack_up.", "thermal."))
    }
    record["materials"] = {name: whole["materials"][name] for name in study.cards}
    record["files"] = {path: digest for path, digest in whole["files"].items() if path.startswith("thermal.")}
    record["versions"] = whole["versions"]
    _judge_alone(record, board, whole)
    return part


def _judge_alone(part: ResultRecord, board: Study, whole: ResultRecord) -> None:
    """Give the part those of the board's requirements that are about thermal cycling, and their verdict."""
    lives = judged_lives(board.requirements, whole["input"])
    kept = [index for index, life in enumerate(lives) if life in CYCLING_LIVES]
    if not kept:
        return
    for own, of_board in ((part["input"], whole["input"]), (part["given"], whole["given"])):
        written = of_board["requirement"]
        own["requirement"] = [written[index] for index in kept] if isinstance(written, list) else written
    part["verdict"] = judge([board.requirements[index] for index in kept], part)


def _given(whole: ResultRecord, alone: Study, owner: str) -> dict[str, Any]:
    """Return the part's study without the defaults that the board's study assumed for it."""
    given, of_board = alone.given, whole["given"]
    package: Any = of_board
    for key in split(owner.rstrip(".")):
        package = package[key]
    package = copy.deepcopy(package)
    # The component may have its own solder, underfill and bond.
    package["joint"] = (package.get("joint") or {}) | {"solder": alone.package.joint.solder}
    package["underfill"] = alone.package.underfill
    if alone.package.bond:
        package["bond"] = alone.resolved()["package"]["bond"]
    wanted = {"cycle", *(of_board.get("thermal") or {})}
    thermal = {key: value for key, value in given["thermal"].items() if key in wanted}
    if thermal.get("anchor"):
        thermal["anchor"] = of_board["thermal"]["anchor"]
    return {"package": package, "board": given["board"], "thermal": thermal}
