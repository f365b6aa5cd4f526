"""The report: one HTML file that needs no other."""

from __future__ import annotations

import importlib
from collections.abc import Mapping, Sequence
from importlib import resources
from typing import Any

from materials_db.yaml_text import dump_yaml
from solderlife.report.markup import bullets, folded, table, tag, tiles, wrap
from solderlife.report.verdict_wording import coverage_lines, verdict_lines

# By the result's section. Each module has `answer(result)` and `details(result)`, which return HTML.
SECTIONS = {
    "mission": "solderlife.report.mission_section",
    "sweep": "solderlife.report.sweep_section",
    "uncertainty": "solderlife.report.uncertainty_section",
    "thermal": "solderlife.report.thermal_section",
    "vibration": "solderlife.report.vibration_section",
}


def render_report(result: Mapping[str, Any]) -> str:
    sections = [importlib.import_module(module) for name, module in SECTIONS.items() if name in result]
    warnings, assumed = result["warnings"], result["assumptions"]
    cards = [
        (name, c["confidence"], c["source"], c["digest"][:12]) for name, c in result["materials"].items()
    ]
    body = [
        tag("h1", result["name"]),
        *(tiles(lines) for lines in (verdict_lines(result), coverage_lines(result)) if lines),
        *(section.answer(result) for section in sections),
        warning_box(warnings),
        *(section.details(result) for section in sections),
        tag("h2", "Assumptions"),
        tag("p", "The study left these out. Replace each one that you know.", "note"),
        table(assumed.items(), ("Field", "Assumed"), "facts") if assumed else tag("p", "None."),
        "" if warnings else tag("h2", "Warnings") + tag("p", "None."),
        tag("h2", "Materials"),
        table(cards, ("Card", "Confidence", "Source", "Digest"), "cards"),
        folded("The whole input, with defaults", tag("pre", dump_yaml(result["input"]))),
        tag("footer", ", ".join(f"{name} {version}" for name, version in result["versions"].items())),
    ]
    return document(result["name"], body)


def warning_box(warnings: Sequence[str]) -> str:
    return wrap("div", tag("h2", "Warnings") + bullets(warnings), "warnings") if warnings else ""


def document(title: str, body: Sequence[str]) -> str:
    style = resources.files("solderlife.report").joinpath("report.css").read_text(encoding="utf-8")
    head = (
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        + tag("title", f"{title} – SolderLife")
        + wrap("style", style)
    )
    page = wrap("head", head) + "\n" + wrap("body", "\n".join(body))
    return f'<!DOCTYPE html>\n<html lang="en">{page}</html>\n'
