import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from solderlife_io import yaml_text
from solderlife_io.errors import InputError
from solderlife_io.yaml_text import dump_yaml, parse_yaml, read_yaml


@pytest.fixture(params=["installed", "pure Python"])
def either_parser(request, monkeypatch):
    if request.param == "pure Python":
        monkeypatch.setattr(yaml_text, "_LOADER", yaml.BaseLoader)


def test_only_plain_numbers_and_true_false_null_are_not_text(either_parser):
    data = parse_yaml("[1e-6, 4E6, -3, .5, TRUE, false, ~, '7']").data
    assert data == [1e-6, 4e6, -3, 0.5, True, False, None, "7"]
    traps = ["no", "on", "1:30", "010", "0x1F", "1_000", "2024-01-02", ".nan", ".inf", "1e999", "E1"]
    assert parse_yaml("".join(f"- {trap}\n" for trap in traps)).data == traps


def test_places_name_the_line_or_the_nearest_parent(either_parser):
    document = parse_yaml("# title\na:\n  b:\n    - 1\n    - {c: 2}\nd: 3\n", "s.yaml")
    paths = [("a",), ("a", "b", 1, "c"), ("a", "b", "absent"), ("d",)]
    assert [document.place(path) for path in paths] == ["s.yaml:2", "s.yaml:5", "s.yaml:3", "s.yaml:6"]


def test_aliases_are_copies_and_merges_yield_to_own_keys(either_parser):
    data = parse_yaml("a: &a {x: [1], y: 2}\nb: {y: 3, <<: *a}").data
    assert data["b"] == {"x": [1], "y": 3}
    assert data["b"]["x"] is not data["a"]["x"]


RUNAWAY = "a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(12))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "s:3: 'a' is given twice, here and on line 1"),
        ("a:\n\tb: 1", "s:2: .*tab"),
        ("a:\n\xa0\xa0b: 1", "s:2: .*special space"),
        ("a: {pitch: 0,8}", "s:1: .*decimal comma"),
        ("a: {pitch: 0,8 mm, rows: 2}", "s:1: .*decimal comma"),
        ("a: [1, 2\nb: 3", "s:2: .*begins on line 1"),
        ("a: 1\n---\na: 2", "s:2: a second document"),
        ("a: !!python/name:math.pi ''", "s:1: YAML tags are not read"),
        ("a: &a [*a]", "s:1: .*repeats nothing"),
        ("a: 1\nb: \x07", "s:2: .*control character"),
        ("{[1]: 2}", "plain name"),
        pytest.param(RUNAWAY, "counting what aliases repeat", id="runaway aliases"),
        pytest.param("[" * 500, "nested", id="deep"),
        pytest.param("#" * (yaml_text.MAX_BYTES + 1), "limit", id="large"),
    ],
)
def test_refuses_with_the_line(either_parser, text, message):
    with pytest.raises(InputError, match=message):
        parse_yaml(text, "s")


def test_an_assumed_code_page_is_reported_only_where_it_matters(tmp_path):
    file = tmp_path / "s.yaml"
    file.write_bytes("low: -40 °C\n".encode("cp1252"))
    assert read_yaml(file).warnings == ()
    file.write_bytes("low: -40 °C\nname: Плата\n".encode("cp1251"))
    assert "s.yaml:2: the file is not UTF-8" in read_yaml(file).warnings[0]


texts = st.text(max_size=6) | st.sampled_from(["1e-6", "no", "010", "nULL", "<<", "1:30", "8", ""])
scalars = st.none() | st.booleans() | st.integers(-(10**9), 10**9) | st.floats(-1e30, 1e30) | texts
plain_data = st.recursive(scalars, lambda x: st.lists(x, max_size=3) | st.dictionaries(texts, x, max_size=3))


@given(plain_data)
def test_what_is_dumped_reads_back_here_and_in_pyyaml(data):
    text = dump_yaml(data)
    assert parse_yaml(text).data == data == yaml.safe_load(text)


def test_dumps_tuples_and_numpy_floats():
    assert parse_yaml(dump_yaml({"a": (np.float64(1e-6), 2)})).data == {"a": [1e-6, 2]}


def test_a_no_break_space_after_a_colon_is_named():
    with pytest.raises(InputError, match="text:2: a colon is followed by a no-break space"):
        parse_yaml("format: 1\nname:\xa0Part\nboard: {}\n")
