import pytest

from freecad_workbench.ui import typed_numbers


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("0,8", "0.8"),
        ("0,800 mm", "0.800 mm"),
        ("-1,25", "-1.25"),
        ("1200,5", "1200.5"),
        ("1,2345", "1.2345"),
    ],
)
def test_a_comma_that_cannot_mark_thousands_marks_decimals(text, read):
    assert typed_numbers.with_point(text, False) == read


def test_a_doubtful_comma_is_left_unless_the_language_decides():
    assert [typed_numbers.with_point(text, False) for text in ("1,200", "1,200,000")] == [
        "1,200",
        "1,200,000",
    ]
    assert typed_numbers.with_point("1,200", True) == "1.200"


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("1,6, 2,4", ["1,6", "2,4"]),
        ("1,6;2,4", ["1,6", "2,4"]),
        ("1,2,3", ["1", "2", "3"]),
        ("1.6,2.4, ", ["1.6", "2.4"]),
        ("20 min\t99,5", ["20 min", "99,5"]),
        ("", []),
    ],
)
def test_a_list_is_parted_at_its_separators_alone(text, items):
    assert typed_numbers.items(text) == items


def test_only_a_unit_of_the_right_kind_is_taken_over():
    units = [typed_numbers.unit_in(text, "time") for text in ("15 min", "15", "3 kg", "none", "1.5e3 h")]
    assert units == ["min", "", "", "", "h"]
    assert [typed_numbers.with_unit("10", unit, "time") for unit in ("min", "s")] == ["10 min", "10"]
    assert typed_numbers.with_unit("10 h", "min", "time") == "10 h"
