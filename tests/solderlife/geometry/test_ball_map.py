import numpy as np
import pytest

from solderlife.geometry.ball_map import ball_index, ball_name, pattern, place_balls, row_name


def test_rows_are_lettered_as_jedec_does():
    assert "".join(map(row_name, range(20))) == "ABCDEFGHJKLMNPRTUVWY"
    assert [row_name(row) for row in (20, 25, 39, 40)] == ["AA", "AF", "AY", "BA"]  # a 26-row BGA ends at AF


def test_names_read_back():
    assert all(ball_index(ball_name(row, 7)) == (row, 7) for row in range(500))
    assert ball_index(" b03 ") == (1, 2)


@pytest.mark.parametrize("name", ["I1", "AO2", "A0", "1A", "A", ""])
def test_what_is_no_name(name):
    assert ball_index(name) is None


@pytest.mark.parametrize(
    ("rows", "rings", "center", "count"),  # Syed 2004, Table 2, and the common 27 mm PBGA-272
    [(8, None, None, 64), (17, 4, None, 208), (22, 4, None, 288), (13, 4, None, 144), (20, 4, (4, 4), 272)],
)
def test_published_ball_counts(rows, rings, center, count):
    occupied = pattern(rows, rows, rings, center)
    assert occupied.sum() == count
    assert np.array_equal(occupied, occupied[::-1, ::-1])


def test_a1_is_at_the_top_left_and_columns_run_along_x():
    balls = place_balls(pattern(2, 3), 0.5)
    assert balls.names == ("A1", "A2", "A3", "B1", "B2", "B3")
    assert balls.positions[[0, 5]].tolist() == [[-0.5, 0.25], [0.5, -0.25]]
