# ruff: noqa: RUF009, RUF012
from dataclasses import dataclass

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from materials_db.library.lookup import Library
from solderlife.study.schema.errors import FieldError
from solderlife.study.schema.fields import (
    Either,
    ListOf,
    Nested,
    Row,
    Rule,
    Section,
    declare,
    quantity,
    section,
)
from solderlife.study.schema.kinds import Boolean, Choice, Integer, Quantity
from solderlife.study.schema.reader import Reader
from solderlife.study.schema.writer import walk, write
from solderlife_io.units import KINDS


@dataclass(frozen=True, kw_only=True)
class Step(Section):
    hot: float = quantity("temperature", "", Rule("20 K over cold", lambda s: s.cold + 20))
    dwell: float = quantity("time", "", "15 min", above=0)


@dataclass(frozen=True, kw_only=True)
class Plan(Section):
    first: Step = section(Step, "")
    more: tuple = declare(ListOf(Nested(Step)), "", ())
    load: object = declare(
        Either((Choice(("NAVMAT",)), ListOf(Row((Quantity("frequency"), Quantity("number")))), Nested(Step))),
        "",
        "NAVMAT",
    )
    cold: float = quantity("temperature", "", -40)

    DEFAULTS = {"first.dwell": "1 h"}


PLAN = Nested(Plan)


def read(data):
    reader = Reader(Library.open())
    return reader.read(PLAN, data), {path: assumed.text for path, assumed in reader.assumed.items()}


def test_defaults_follow_later_and_outer_fields_and_overrides():
    plan, assumed = read({"cold": 0, "more": [{}]})
    assert (plan.first.hot, plan.first.dwell, plan.more[0].dwell) == pytest.approx((293.15, 3600, 900))
    assert assumed["more.0.hot"] == "20 °C"
    assert "cold" not in assumed


@pytest.mark.parametrize("load", ["navmat", [[20, 0.01], ["2 kHz", 0.007]], {"hot": "233 K"}])
def test_each_shape_of_an_either_writes_back(load):
    plan, _ = read({"load": load})
    assert read(write(PLAN, plan)) == (plan, {})


def test_walk_reaches_into_lists():
    plan, _ = read({"more": [{"dwell": 5}]})
    assert {path: value for path, _, value in walk(PLAN, plan)}["more.0.dwell"] == 5


def test_an_error_in_a_list_has_its_index():
    with pytest.raises(FieldError) as caught:
        read({"more": [{}, {"dwell": 0}]})
    assert caught.value.path == "more.1.dwell"


@settings(max_examples=200)
@given(st.sampled_from(sorted(KINDS)), st.floats(1e-3, 1e4))
def test_quantities_write_back_exactly(name, number):
    kind = Quantity(name)
    value = kind.read(f"{number!r} {KINDS[name].unit}")
    assert kind.read(kind.write(value)) == value


@pytest.mark.parametrize("raw", [True, 2.5, "x", float("nan"), float("inf"), 10**400, [3], 0])
def test_what_is_no_count(raw):
    with pytest.raises(FieldError):
        Integer(1, 9).read(raw)


def test_counts_and_booleans_as_people_write_them():
    assert [Integer(1, 9).read(raw) for raw in (8, 8.0, "08")] == [8, 8, 8]
    assert [Boolean().read(raw) for raw in (True, "Yes", "no")] == [True, True, False]
