"""Distributions fitted to a large sample by maximum likelihood, and ranked by chi-square as Hamdani does."""

import numpy as np
from scipy import special
from scipy.optimize import brentq

from solderlife.life.weibull import Weibull
from solderlife.records.design import FitRecord
from solderlife_io.arrays import Floats

_CLASSES = 50


def rank_fits(sample: Floats) -> list[FitRecord]:
    """The best first. The sample is positive. Each fit's classes are equally likely under that fit."""
    ordered, rows = np.sort(sample), list[FitRecord]()
    fractions, expected = np.arange(1, _CLASSES) / _CLASSES, len(sample) / _CLASSES
    for name, parameters in _fits(sample).items():
        counts = np.diff(
            np.r_[0, np.searchsorted(ordered, quantiles(name, parameters, fractions)), len(sample)]
        )
        statistic, freedom = (
            float(np.sum((counts - expected) ** 2) / expected),
            _CLASSES - 1 - len(parameters),
        )
        rows.append(
            {
                "distribution": name,
                "parameters": parameters,
                "chi_square": statistic,
                "degrees_of_freedom": freedom,
                "p": float(special.chdtrc(freedom, statistic)),
            }
        )
    return sorted(rows, key=lambda row: row["chi_square"])


def quantiles(name: str, parameters: dict[str, float], fractions: Floats) -> Floats:
    match name:
        case "normal":
            return parameters["mean"] + parameters["std"] * special.ndtri(fractions)
        case "lognormal":
            return parameters["median"] * np.exp(parameters["sigma"] * special.ndtri(fractions))
        case "gamma":
            return parameters["scale"] * special.gammaincinv(parameters["shape"], fractions)
    return np.array([Weibull(parameters["scale"], parameters["shape"]).life_at(each) for each in fractions])


def _fits(sample: Floats) -> dict[str, dict[str, float]]:
    logs = np.log(sample)
    middle, spread, mean = float(logs.mean()), float(logs.std()), float(sample.mean())
    scores = (logs - middle) / spread

    # Minka's approximation is within 1.5 % of the gamma's shape, and exact in the limit of a narrow sample.
    gap = float(np.log1p(np.mean(np.expm1(logs - middle))))
    gamma = (3 - gap + np.sqrt((gap - 3) ** 2 + 24 * gap)) / (12 * gap)
    if gamma < 1e4:
        gamma = brentq(lambda k: np.log(k) - special.digamma(k) - gap, gamma / 1.1, gamma * 1.1)

    steepness = brentq(lambda b: special.softmax(b * scores) @ scores - 1 / b, 1e-3, 1e3, rtol=1e-8)
    shift = (special.logsumexp(steepness * scores) - np.log(len(sample))) / steepness
    return {
        "lognormal": {"median": float(np.exp(middle)), "sigma": spread},
        "gamma": {"shape": float(gamma), "scale": float(mean / gamma)},
        "weibull": {"scale": float(np.exp(middle + spread * shift)), "shape": steepness / spread},
        "normal": {"mean": mean, "std": float(sample.std())},
    }
