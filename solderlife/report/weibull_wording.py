"""A Weibull fit in words. `fit` is `WeibullFit.record()`."""

from collections.abc import Mapping
from typing import Any

from solderlife.report.design_wording import number


def fit_figures(fit: Mapping[str, Any]) -> list[tuple[str, float, list[float | None]]]:
    """Label, value and bounds."""
    labels = {"scale": "Scale", "shape": "Shape"}
    if fit["parameters"] == 3:
        labels |= {"failure_free_life": "Failure-free life", "characteristic_life": "Characteristic life"}
    bounds = fit["bounds"]
    rows = [(label, fit[key], bounds[key]) for key, label in labels.items()]
    return rows + [
        (f"{key} % failed", life, bounds["percentiles"][key]) for key, life in fit["percentiles"].items()
    ]


def fit_rows(fit: Mapping[str, Any]) -> list[tuple[str, str, str]]:
    rows = [
        (label, number(value), f"{number(low)} to {'any' if high is None else number(high)}")
        for label, value, (low, high) in fit_figures(fit)
    ]
    return [
        *rows,
        ("Mean life", number(fit["mean_life"]), ""),
        ("Parts", f"{fit['failures']} failed, {fit['suspensions']} suspended", ""),
        ("Bounds", f"{100 * fit['confidence']:g} % two-sided, by likelihood ratio", ""),
    ]
