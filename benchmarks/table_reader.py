"""CPU time to read a year's log at one sample a minute, against the standard library's csv and strptime."""

import csv
import tempfile
import time
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from solderlife_io.table import read_table
from solderlife_io.table.times import as_seconds

ROWS = 525_600


def ours(file):
    clock, temperature = read_table(file).columns
    return as_seconds(clock), temperature.numbers()


def standard(file):
    with file.open(encoding="utf-8") as text:
        rows = list(csv.reader(text))[1:]
    times = [datetime.strptime(row[0], "%Y-%m-%dT%H:%M:%S").replace(tzinfo=UTC).timestamp() for row in rows]
    return np.array(times), np.array([float(row[1]) for row in rows])


def timed(read, file):
    start = time.process_time()
    return read(file), time.process_time() - start


if __name__ == "__main__":
    stamps = (np.datetime64("2023-01-01T00:00:00") + 60 * np.arange(ROWS)).astype(str)
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log.csv")
        rows = (f"{stamp},{20 + row % 977 / 50:.2f}\n" for row, stamp in enumerate(stamps))
        log.write_text("Time,Temp (°C)\n" + "".join(rows), encoding="utf-8")
        (values, seconds), (reference, reference_seconds) = timed(ours, log), timed(standard, log)
    assert np.array_equal(values, reference)
    print(
        f"{seconds:.2f} s against {reference_seconds:.2f} s: {reference_seconds / seconds:.1f} times as fast"
    )
