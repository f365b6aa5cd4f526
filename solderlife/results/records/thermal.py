"""The `thermal` section of a result."""

from typing import Annotated as Doc
from typing import Any, TypedDict

from solderlife.results.records import Null
from solderlife.results.records.warning import WarningRecord


class MethodRecord(TypedDict, total=False):
    alloy_family: Doc[str | Null, "Such as SAC or SnPb"]
    model_type: Doc[str | Null, "Three dimensions, a slice or plane strain"]
    procedure: Doc[str | Null, "nonlinear or rapid"]
    creep_law: Doc[str | Null, "As the solder's card names it"]
    interface_thickness_mm: Doc[float | Null, "Of the layer that damage is averaged over"]
    joint_kind: Doc[str | Null, "ball or bump"]


class DesignRecord(TypedDict, total=False):
    template: Doc[str, "The package's family"]
    solder: Doc[str, "Its card's name"]
    nearest_family: Doc[str, "SAC or SnPb: the family whose life constants the solder takes"]
    relative_life: Doc[float | Null, "As on the solder's card"]
    solved_as: Doc[str | Null, "The family's default alloy, if that was solved in the solder's place"]
    own_properties: Doc[bool, "Whether its creep, modulus or expansion differs from that default alloy's"]
    shipped_laws: Doc[list[str], "The creep laws of the card, if it is a shipped one and unchanged"]
    shipped_law: Doc[bool, "Whether the solder creeps as that of the constants' fit did"]
    assumed: Doc[dict[str, str], "The paths of the assumed inputs that can matter, by label"]


class CycleRecord(TypedDict, total=False):
    text: Doc[str, "In words"]
    low_c: Doc[float, "The cold end"]
    high_c: Doc[float, "The hot end"]
    mean_temperature_c: Doc[float, "Halfway between the ends"]
    mean_dwell_s: Doc[float, "The mean of the two dwells"]
    period_s: Doc[float, "Of one cycle"]
    local_load: Doc[float, "L of the default life model"]


class GeometryRecord(TypedDict, total=False):
    body_mm: Doc[list[float], "Along x and y"]
    pitch_mm: Doc[float, "Of the balls"]
    joint_height_mm: Doc[float, "Between the pads"]
    package_interface_mm: Doc[
        float, "The length that a crack has to cross at the package: the shortest, if joints differ"
    ]
    board_interface_mm: Doc[float, "The same at the board"]
    underfilled: Doc[bool, "Whether there is an underfill"]
    bonded: Doc[bool, "Whether there is a corner bond, an edge bond or staking"]
    back_to_back: Doc[bool, "Whether an equal package is on the other side"]
    outlines_mm: Doc[dict[str, list[float]], "The size of each layer"]


class SettlingRecord(TypedDict, total=False):
    settled: Doc[bool, "Whether the change is small enough"]
    change: Doc[float, "Of the work between the last two cycles, as a share of ΔW"]
    compared: Doc[str, "Whole cycles, or their heating halves"]


class WarpageRecord(TypedDict, total=False):
    package_mm: Doc[list[float], "From peak to valley. Positive when the edges rise above the centre"]
    board_mm: Doc[list[float], "The same under the package"]
    package_curvature_per_mm: Doc[list[float], "Of the bowl that fits best"]
    board_curvature_per_mm: Doc[list[float], "The same under the package"]


class LoopRecord(TypedDict, total=False):
    joint: Doc[str, "The ball's name"]
    side: Doc[str, "package or board"]
    direction_deg: Doc[float, "Of the widest range of shear"]
    inelastic_shear_strain: Doc[list[float], "At `times_s`"]
    shear_stress_mpa: Doc[list[float], "At `times_s`"]


class JointRecord(TypedDict, total=False):
    """Each key that starts with `package_` has a twin that starts with `board_`."""

    name: Doc[str, "The ball's name"]
    x_mm: Doc[float, "From the package's centre"]
    y_mm: Doc[float, "From the package's centre"]
    modelled_as: Doc[str | Null, "The solved ball that it mirrors. Null if a slice leaves it out"]
    side: Doc[str | Null, "The one that fails first"]
    energy_density_mpa: Doc[float | Null, "ΔW on that side"]
    characteristic_life: Doc[float | Null, "Of that side, before any de-rating"]
    free_shear_range: Doc[float, "If the joint offered no resistance"]
    size_mm: Doc[list[float], "Flat joints: the foot along x and y"]
    package_path_mm: Doc[float, "Flat joints: the length that a crack has to cross on this side"]
    package_life: Doc[float | Null, "The characteristic life of this side"]
    board_life: Doc[float | Null, "The same at the board"]
    package_energy_density_mpa: Doc[float | Null, "ΔW on this side"]
    package_creep_strain: Doc[float | Null, "In one cycle"]
    package_term_strains: Doc[list[float] | Null, "That of each term, for a creep law of two terms"]
    package_at_mouth: Doc[bool | Null, "Whether the damage is that at the mouth of a held neck"]
    package_compliance_per_mpa: Doc[float | Null, "Rapid method: of the assembly around the joint"]
    package_imposed_strain_per_k: Doc[float | Null, "Rapid method: the shear that the mismatch imposes"]


class SensitiveInput(TypedDict, total=False):
    path: Doc[str, "In the study"]
    label: Doc[str, "In words"]
    factor: Doc[float, "The most that it could move the life, either way"]


class LifeRecord(TypedDict, total=False):
    life_model: Doc[str, "As the study names it"]
    constants: Doc[str, "The set's name, or `own`"]
    source: Doc[str, "Of the constants"]
    equation: Doc[str, "With its constants"]
    coefficients: Doc[dict[str, Any], "Those constants by name, for MPa and mm"]
    statistic: Doc[str, "The life that the equation gives: characteristic, mean or median"]
    life_of: Doc[str, "What the equation gives the life of: joint or component"]
    fitted_with: Doc[MethodRecord, "The method that the constants belong to"]
    fitted_energy_range_mpa: Doc[list[float] | Null, "The ΔW of their tests"]
    weibull_shape: Doc[float, "Of the scatter among parts"]
    failure_free_life: Doc[float, "Before which none fails"]
    median_life: Doc[float, "By which half have failed"]
    sample_size: Doc[int, "The count of parts for `first_failure`"]
    first_failure: Doc[float, "In a sample of that size"]
    percentiles: Doc[dict[str, float], "Lives, by the percentage that has failed"]
    joint_characteristic_life: Doc[float, "Of the critical joint, if the equation gives a joint's life"]
    worst_joints: Doc[float | Null, "The count of equal joints in the de-rating"]
    derating: Doc[str, "The one that was used"]
    deratings: Doc[dict[str, float], "The result of each"]
    initiation_cycles: Doc[float, "Darveaux's: until a crack starts"]
    growth_rate_mm_per_cycle: Doc[float, "Darveaux's: of the crack"]
    crack_length_mm: Doc[float, "Darveaux's: at failure"]
    engelmaier_median_life: Doc[float | Null, "A cross-check for SnPb"]
    relative_life: Doc[float | Null, "The alloy's factor, by which every life is multiplied"]
    local_share: Doc[float, "The local term's share of the damage"]
    interval_basis: Doc[list[str], "What the interval rests on, and what widens it"]
    sensitive_inputs: Doc[list[SensitiveInput], "The assumed inputs that could move the life most"]
    warnings: Doc[list[str], "Those of the result that concern the constants"]


class VerificationRecord(TypedDict, total=False):
    agrees: Doc[
        bool | Null, "Within the [bounds](solver.md#accuracy). Null if the second solver could not run"
    ]
    note: Doc[str, "In words"]
    solver: Doc[str, "The second solver"]
    solver_version: Doc[str, "Its version"]
    largest_difference: Doc[float, "In ΔW, as a share of the greatest; of its own in an exact solve"]
    joints: Doc[list[dict[str, Any]], "Its ΔW and the difference, on each side of each solved joint"]


class AnchorRecord(TypedDict, total=False):
    name: Doc[str, "Of the tested design"]
    measured_life: Doc[float, "As given"]
    statistic: Doc[str, "Which life that is"]
    predicted_life: Doc[float, "The same, by the life model"]
    factor: Doc[float, "Measured over predicted. Every life is multiplied by it"]
    energy_density_mpa: Doc[float, "The tested design's ΔW"]
    tested: Doc["ThermalRecord", "The tested design's damage"]


class CurveRecord(TypedDict, total=False):
    unit: Doc[str, "Of `values`"]
    values: Doc[list[float], "Of the one thing that differs from the test"]
    energy_density_mpa: Doc[list[float], "ΔW at each"]
    efficiency_mpa_per_min: Doc[list[float], "ΔW per minute of test at each"]
    test: Doc[float, "The test's own value"]
    best: Doc[float | Null, "The most efficient value"]
    best_at_end: Doc[bool, "Whether that is at an end of the range"]


class AccelerationRecord(TypedDict, total=False):
    factor: Doc[float | Null, "Cycles in the field for each cycle of the test"]
    factor_of: Doc[str, "What that is the ratio of: `life` or `energy_density`"]
    life_model_factor: Doc[float | Null, "The ratio of the lives, which may be steeper than 1 / ΔW"]
    norris_landzberg: Doc[float, "The closed form's factor, for SnPb"]
    pan: Doc[float, "The closed form's factor, for SAC"]
    failed_percent: Doc[float, "That the lives here are to. The scatter is taken to be the test's"]
    measured_test_life: Doc[float | Null, "As given"]
    test_life: Doc[float | Null, "That, or else the predicted one"]
    field_life: Doc[float | Null, "In cycles of the field"]
    field_life_interval: Doc[list[float] | Null, "Its interval, widened for the field's cycle"]
    cycles_per_day: Doc[float, "In the field"]
    years: Doc[float | Null, "The field's life in years"]
    years_interval: Doc[list[float] | Null, "Its interval"]
    field_cycle: Doc[str, "In words"]
    field: Doc[CycleRecord, "The field's cycle"]
    loops: Doc[str, "How its damage was found: `full` or `one_dimensional`"]
    joint: Doc[str, "The critical ball in the test"]
    side: Doc[str, "Its critical side"]
    field_joint: Doc[str, "The critical ball in the field, by the full solve"]
    field_side: Doc[str, "Its critical side"]
    test_energy_density_mpa: Doc[float, "ΔW in the test"]
    test_efficiency_mpa_per_min: Doc[float, "ΔW per minute of test"]
    field_energy_density_mpa: Doc[float, "ΔW in the field"]
    field_creep_strain: Doc[float, "In one cycle of the field"]
    field_term_strains: Doc[list[float] | Null, "That of each term, for a creep law of two terms"]
    curves: Doc[
        dict[str, CurveRecord], "Over `dwell`, `ramp_rate` and `mean_temperature`. A part may lack them"
    ]
    interpolation_error: Doc[float, "If the field's damage is interpolated: the estimated error of its life"]


class PartRecord(TypedDict, total=False):
    ref: Doc[str, "As on the board"]
    package: Doc[str, "In words"]
    template: Doc[str, "Its family"]
    characteristic_life: Doc[float | Null, "63.2 % of such parts have failed by then"]
    life_interval: Doc[list[float] | Null, "Where a test should find that life, nine times in ten"]
    mean_life: Doc[float | Null, "Of such parts"]
    critical_joint: Doc[str, "The joint that fails first"]
    critical_side: Doc[str, "package or board"]
    energy_density_mpa: Doc[float, "ΔW there"]
    solder: Doc[str, "Its card's name"]
    underfilled: Doc[bool, "Whether it has an underfill"]
    bonded: Doc[bool, "Whether it has a corner bond, an edge bond or staking"]
    back_to_back: Doc[bool, "Whether it was solved with its twin on the other side"]
    temperature_rise_k: Doc[float, "Of its hot end over the cycle's, as solved: 0 if it is unpowered"]
    anchored: Doc[bool, "Whether the study's anchor has its kind of joint, and so was applied"]
    acceleration_factor: Doc[float | Null, "With a field cycle: cycles there for each of the test"]
    field_life: Doc[float | Null, "In cycles of the field, to the acceleration's failed percentage"]
    years: Doc[float | Null, "The same in years"]
    interpolation_error: Doc[float, "If it is interpolated: the estimated error of its life, as a share"]
    field_interpolation_error: Doc[float, "The same of its life in the field"]
    solve: Doc[int, "Its place in `solves`"]


class SolveRecord(TypedDict, total=False):
    refs: Doc[list[str], "The equal parts, under equal loads, that it stands for"]
    package: Doc[str, "In words"]
    temperature_rise_k: Doc[float, "Of their hot end over the cycle's, as solved"]
    warnings: Doc[list[str], "Those of this solve"]
    warning_details: Doc[dict[str, WarningRecord], "By its sentence, what one of them is about, if known"]
    thermal: Doc["ThermalRecord", "The section that a study of one of them alone has"]


class BoardLifeRecord(TypedDict, total=False):
    characteristic_life: Doc[float | Null, "63.2 % of boards have lost a part by then"]
    life_interval: Doc[list[float] | Null, "With every part at the same end of its own interval"]
    percentiles: Doc[dict[str, float], "Lives, by the percentage of boards that has failed"]
    is_upper_bound: Doc[bool, "Whether a part is `unsolved`, so that the board may fail sooner"]


class ThermalRecord(TypedDict, total=False):
    """Lives are in cycles, and are null where there is no damage."""

    characteristic_life: Doc[float | Null, "Of the component: 63.2 % have failed by then"]
    life_interval: Doc[list[float] | Null, "Where a test should find that life, nine times in ten"]
    mean_life: Doc[float | Null, "Of the component"]
    critical_joint: Doc[str, "The ball that fails first"]
    critical_side: Doc[str, "package or board"]
    critical_at_mouth: Doc[bool, "Whether it fails at the mouth of a held neck"]
    energy_density_mpa: Doc[float, "ΔW, the work per cycle, at the critical interface"]
    creep_strain: Doc[float, "In one cycle, at the same place"]
    life: Doc[LifeRecord, "The life model, and the scatter"]
    joints: Doc[list[JointRecord], "A row for each ball"]
    components: Doc[list[PartRecord], "A board: a row for each part that has a life, the shortest first"]
    critical_component: Doc[str | Null, "A board: the first of them"]
    of_component: Doc[str | Null, "A board: the part that the keys of one package describe. Null: `package`"]
    board: Doc[BoardLifeRecord, "A board: the life until the first of those parts fails"]
    solves: Doc[list[SolveRecord], "A board: the whole result of each distinct part"]
    unsolved: Doc[dict[str, str], "A board: by ref, why a part that has a package has no life"]
    failed_parts: Doc[list[str], "A board: those of them whose solve failed. The next run tries them again"]
    unheated_solves: Doc[list[SolveRecord], "A board: the parts too hot to solve, solved without their rise"]
    anchor: Doc[AnchorRecord, "If the study has one"]
    acceleration: Doc[AccelerationRecord, "If the study asks for it"]
    verification: Doc[VerificationRecord, "With `verify`"]
    method: Doc[MethodRecord, "How the damage was computed"]
    design: Doc[DesignRecord, "What the interval depends on"]
    cycle: Doc[CycleRecord, "The solved cycle"]
    geometry: Doc[GeometryRecord, "For the life model and the plots"]
    interpolation_error: Doc[float, "If the damage is interpolated: the life's estimated error, as a share"]
    promoted: Doc[bool, "With that: whether the critical joint was then solved again in full"]
    solver: Doc[str, "condensed or calculix"]
    solver_version: Doc[str, "Its version"]
    model: Doc[str, "The part that was solved, such as octant"]
    elements: Doc[int, "Their count"]
    settling: Doc[SettlingRecord, "Whether the last cycle repeats the one before"]
    times_s: Doc[list[float], "Through the last cycle"]
    temperatures_c: Doc[list[float], "At those times"]
    warpage: Doc[WarpageRecord, "At those times"]
    loops: Doc[list[LoopRecord], "The hysteresis loops of the interfaces that could be critical"]
