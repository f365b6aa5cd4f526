"""How a thermal result's anchor and acceleration are shown, with their plots."""

from collections.abc import Iterator

from matplotlib.axes import Axes

from solderlife.report.markup import tag
from solderlife.report.numbers import Lines, cycles, rounded, with_interval
from solderlife.report.plotting import BLUE, GREY, RED, grid
from solderlife.report.presentation import (
    Block,
    Column,
    Markup,
    Plot,
    Presentation,
    Table,
    facts,
)
from solderlife.report.table import csv_text
from solderlife.results.records import by_key
from solderlife.results.records.result import ResultRecord
from solderlife.results.records.thermal import AccelerationRecord, ThermalRecord

_CURVES = {"dwell": "dwell, min", "ramp_rate": "ramp rate, K/min", "mean_temperature": "mean temperature, °C"}
_CURVE_COLUMNS = ("energy_density_mpa", "efficiency_mpa_per_min")
_CURVES_NOTE = "The curves are one-dimensional loops of trapezoids, scaled to this study's ΔW."
_STAR = "The star does the most damage in a given time."


def comparison_answer(thermal: ThermalRecord) -> list[tuple[str, str]]:
    """Labels and values that belong with the life."""
    lines, anchor, found = [], thermal.get("anchor"), thermal.get("acceleration", {})
    if anchor:
        lines.append(("Anchored", f"lives × {anchor['factor']:.3g}"))
    if found.get("years"):
        lines.append(("Acceleration factor", rounded(found["factor"])))
        lines.append(
            (
                f"Field, {found['failed_percent']:g} % failed",
                with_interval(found["years"], found.get("years_interval"), "years"),
            )
        )
    return lines


def anchor_note(thermal: ThermalRecord) -> str:
    anchor = thermal["anchor"]
    return (
        f"Lives are relative to the test of {anchor['name']}, {anchor['tested']['cycle']['text']}. Its "
        f"{anchor['statistic']} life was measured at {cycles(anchor['measured_life'])} cycles and "
        f"predicted at {rounded(anchor['predicted_life'])}, so lives are scaled by {anchor['factor']:.3g}."
    )


def acceleration_rows(thermal: ThermalRecord) -> Lines:
    found = thermal["acceleration"]
    if "field_cycle" not in found:
        return _test_rows(found)
    lives = [_test_life_row(found), _field_life_row(found)] if found["years"] else []
    return [*_test_rows(found), _field_row(found), _work_row(found), *_factor_rows(found), *lives]


def _test_rows(found: AccelerationRecord) -> Lines:
    rows = [
        ("Interface", f"{found['joint']}, {found['side']} side"),
        ("Test efficiency", f"{1000 * found['test_efficiency_mpa_per_min']:.3g} kPa of ΔW a minute"),
    ]
    if "curves" not in found:  # Of a large board's parts, only the weakest has them.
        return rows
    dwell = found["curves"]["dwell"]
    best = f"{dwell['best']:.3g} min"
    if dwell["best_at_end"]:
        best += " or less" if dwell["best"] == dwell["values"][0] else " or more"
    return [*rows, ("Most efficient dwell", best)]


def _field_row(found: AccelerationRecord) -> tuple[str, str]:
    return "Field", f"{found['field_cycle']}; {found['cycles_per_day']:.4g} a day"


def _work_row(found: AccelerationRecord) -> tuple[str, str]:
    test, field = found["test_energy_density_mpa"], found["field_energy_density_mpa"]
    return "ΔW, test and field", f"{test:.3g} and {field:.3g} MPa"


def _factor_rows(found: AccelerationRecord) -> Lines:
    loops = "the full model" if found.get("loops") == "full" else "one-dimensional loops"
    if "interpolation_error" in found:
        loops = "the interpolated model"
    factors = {
        "factor": f"Factor, from {loops}",
        "life_model_factor": "Factor by the life model's equation",
        "norris_landzberg": "Factor by Norris-Landzberg, for SnPb",
        "pan": "Factor by Pan, for SAC",
    }
    if found.get("factor_of") == "life":  # the two are one
        del factors["life_model_factor"]
    return [(label, _three_digits(by_key(found, key))) for key, label in factors.items() if found.get(key)]


def _test_life_row(found: AccelerationRecord) -> tuple[str, str]:
    if found["measured_test_life"]:
        life = f"{cycles(found['test_life'])} cycles, measured"
    else:
        life = f"{rounded(found['test_life'])} cycles, predicted"
    return f"Test, {found['failed_percent']:g} % failed", life


def _field_life_row(found: AccelerationRecord) -> tuple[str, str]:
    life = f"{rounded(found['field_life'])} cycles, {rounded(found['years'])} years"
    return f"Field, {found['failed_percent']:g} % failed", life


def acceleration_contents(result: ResultRecord) -> Iterator[Block]:
    thermal = result["thermal"]
    yield Markup(lambda: tag("h2", ACCELERATION.title) + tag("p", _CURVES_NOTE, "note"))
    yield facts("", acceleration_rows(thermal))
    columns = Column("Method", "Method"), Column("Value", "Value")
    yield Table("Factors", columns, _factor_rows(thermal["acceleration"]), in_report=False)
    if "curves" not in thermal["acceleration"]:
        return
    yield Plot("Dwell", plot_dwell, result, f"Both dwells alike. {_STAR}")
    yield Plot(
        "Ramp rate",
        plot_ramp_rate,
        result,
        "Both ramps alike. Parts are taken to follow the chamber at once.",
    )
    yield Plot(
        "Mean temperature",
        plot_mean_temperature,
        result,
        "The same swing and times, as far as the cards hold.",
    )


def _headline(result: ResultRecord) -> Lines:
    found = result["thermal"]["acceleration"]
    lines = [*comparison_answer(result["thermal"]), *_test_rows(found)]
    if "field_cycle" in found:
        lines.append(_work_row(found))
    if found.get("years"):
        lines.append(_test_life_row(found))
    return lines


def _panel_note(result: ResultRecord) -> str:
    found, note = result["thermal"]["acceleration"], f"{_CURVES_NOTE} {_STAR}"
    return f"{': '.join(_field_row(found))}.\n{note}" if "field_cycle" in found else note


def _curves_csv(result: ResultRecord) -> str:
    curves = result["thermal"]["acceleration"].get("curves", {})
    rows = [
        [label, *row]
        for name, label in _CURVES.items()
        if name in curves
        for row in zip(*(by_key(curves[name], key) for key in ("values", *_CURVE_COLUMNS)), strict=True)
    ]
    return csv_text(("varied", "value", *_CURVE_COLUMNS), rows)


def plot_dwell(axes: Axes, result: ResultRecord) -> None:
    _plot_curve(axes, result, "dwell", "Dwell, min", [0.3, 1, 3, 10, 30, 100])


def plot_ramp_rate(axes: Axes, result: ResultRecord) -> None:
    _plot_curve(axes, result, "ramp_rate", "Ramp rate, K/min", [1.25, 2.5, 5, 10, 20, 40])


def plot_mean_temperature(axes: Axes, result: ResultRecord) -> None:
    _plot_curve(axes, result, "mean_temperature", "Mean temperature, °C", [])


def _plot_curve(axes: Axes, result: ResultRecord, name: str, label: str, ticks: list[float]) -> None:
    """Both quantities as shares of the test's own, so that they have one axis."""
    found = result["thermal"]["acceleration"]
    curve = found["curves"][name]
    values, shares = curve["values"], {}
    for key in ("energy_density_mpa", "efficiency_mpa_per_min"):
        shares[key] = [value / (by_key(found, f"test_{key}") or 1.0) for value in curve[key]]
    axes.plot(values, shares["energy_density_mpa"], color=BLUE, label="ΔW a cycle")
    if ticks:
        efficiency = shares["efficiency_mpa_per_min"]
        axes.plot(values, efficiency, "--", color=RED, label="ΔW a minute")
        axes.plot(curve["best"], max(efficiency), "*", color=RED, ms=11, label=f"best: {curve['best']:.3g}")
        axes.set_xscale("log")
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.minorticks_off()
    if curve["test"] > 0 or not ticks:
        axes.plot(curve["test"], 1.0, "o", color=GREY, ms=5, label="this test")
    axes.set(xlabel=label, ylabel="Relative to this test", ylim=(0, 1.05 * axes.get_ylim()[1]))
    grid(axes, "best")


def _three_digits(value: float) -> str:
    return f"{value:.3g}" if value < 100 else cycles(value)


# The report has it inside the thermal section. In the workbench it has a panel of its own.
ACCELERATION = Presentation(
    title="The cycle as a test",
    headline=_headline,
    contents=acceleration_contents,
    panel_note=_panel_note,
    files={
        "acceleration.csv": lambda result: csv_text(
            ("figure", "value"), acceleration_rows(result["thermal"])
        ),
        "acceleration-curves.csv": _curves_csv,
    },
)
