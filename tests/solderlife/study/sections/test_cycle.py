import pytest
from support.thermal import tiny

from solderlife import InputError, parse_study

TABLE = [[0, 20], ["1 h", 70], ["3 h", 70], ["4 h", 45], ["5 h", 45], ["6 h", 20], ["9 h", 20]]


@pytest.mark.parametrize(
    ("cycle", "hours"),
    [
        ({"shape": "sine", "period": "24 h"}, (12, 0, 12, 0)),
        ({"shape": "sine", "period": "24 h", "ramp_up": "8 h"}, (8, 0, 16, 0)),
        ({"period": "24 h", "ramp_up": "2 h"}, (2, 10, 2, 10)),
        ({"period": "24 h", "ramp_up": "2 h", "dwell_high": "8 h"}, (2, 8, 2, 12)),
        ({"points": TABLE}, (1, 2, 3, 3)),
        ("TC1", (1 / 4, 1 / 6, 1 / 4, 1 / 6)),
    ],
)
def test_times_follow_from_what_is_given(cycle, hours):
    study = parse_study(tiny(cycle=cycle))
    found = study.thermal.profile
    times = found.ramp_up, found.dwell_high, found.ramp_down, found.dwell_low
    assert [time / 3600 for time in times] == pytest.approx(hours)
    assert found.period == pytest.approx(3600 * sum(hours))
    assert parse_study(study.resolved()) == study


@pytest.mark.parametrize(
    ("cycle", "message"),
    [
        ({"low": 80, "high": 20}, "low is 80 °C, not below"),
        ({"period": "10 min"}, "period is 10 min, but the ramps and dwells take 30 min"),
        ({"points": [[0, 20], [60, 70], [120, 30]]}, "start at 20 °C and end at 30 °C"),
        ({"points": [[0, 20], [60, 70], [60, 20]]}, "points.2 is at 60 s"),
        ({"points": [[0, 20], [60, 20], [90, 20]]}, "needs a swing"),
        ({"points": TABLE, "high": 100}, "high disagrees with the points"),
        ({"points": TABLE, "shape": "sine"}, "shape disagrees with the points"),
    ],
)
def test_contradictions_are_refused(cycle, message):
    with pytest.raises(InputError, match=message):
        parse_study(tiny(cycle=cycle))
