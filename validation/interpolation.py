"""A board's lives as they are solved by default, against a full solve of every part under every load.

    python validation/interpolation.py STUDY_OR_BOARD ... [--cache DIR]

A board's file is imported, and gets a housing if it has screws, 0.5 W in its largest package, and a mission
of one cycle a day. The exit status is 1 if one of the ten weakest parts is 3 % off, or any part 10 %.
"""

import argparse
import sys
from pathlib import Path

import solderlife

WEAKEST, BAR_OF_WEAKEST, BAR = 10, 0.03, 0.10
DAY = {"cycle": {"low": 0, "high": 45, "ramp_up": "1 h", "period": "24 h"}, "rate": "1/day"}
LIVES = {
    "test": ("thermal", "characteristic_life", "interpolation_error"),
    "field": ("thermal", "years", "field_interpolation_error"),
    "mission": ("mission", "damage", "interpolation_error"),
}


def study_of(file):
    if file.suffix == ".yaml":
        return solderlife.load_study(file)
    study = solderlife.import_board(file).study
    largest = max(study.components, key=lambda part: getattr(study.package_of(part), "joint_count", 0))
    changes = {f"components.{largest.ref}.power": "0.5 W", "thermal.powered": "never"}
    return study.with_values(changes | {"vibration": None, "mission": {"phases": [DAY]}})


def errors(found, full, section, key, estimate):
    """Return each part's error and its estimate, the weakest part first."""
    rows = {row["ref"]: row for row in found.get(section, {}).get("components", ())}
    exact = [row for row in full.get(section, {}).get("components", ()) if row.get(key)]
    exact.sort(key=lambda row: row[key], reverse=key == "damage")
    return [(abs(rows[row["ref"]][key] / row[key] - 1), rows[row["ref"]].get(estimate)) for row in exact]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--cache", metavar="DIR", help="keep finished solves here")
    arguments, kept = parser.parse_args(), []
    print("| Board | Load | Parts | Interpolated | Ten weakest | All | Beyond their estimate |")
    print("|---" * 7 + "|")
    for file in arguments.files:
        study = study_of(file)
        found, full = (
            solderlife.run(study.with_values({"thermal.interpolate": is_on}), cache=arguments.cache or False)
            for is_on in (True, False)
        )
        for load, where in LIVES.items():
            if pairs := errors(found, full, *where):
                weakest, worst = (max(error for error, _ in own) for own in (pairs[:WEAKEST], pairs))
                served = [error > estimate for error, estimate in pairs if estimate]
                cells = (
                    file.stem,
                    load,
                    len(pairs),
                    len(served),
                    f"{weakest:.1%}",
                    f"{worst:.1%}",
                    sum(served),
                )
                print("|", " | ".join(map(str, cells)), "|", flush=True)
                kept.append(weakest <= BAR_OF_WEAKEST and worst <= BAR)
    return bool(kept) and all(kept)


if __name__ == "__main__":
    sys.exit(not main())
