"""How far a job has come."""

import time

from freecad_workbench.qt import QtCore, QtWidgets
from freecad_workbench.worker.job import Job

_TICK_MILLISECONDS = 250
_FORETELLS_FROM = 0.1  # of the work. Before that, starting the process outweighs it


class Progress(QtWidgets.QProgressBar):
    """Its clock runs from the start, also while the job has nothing to report."""

    def __init__(self, job: Job) -> None:
        super().__init__(objectName="progress", maximum=100, value=0)
        self._began = self._part = self._reported = 0.0
        self._timer = QtCore.QTimer(self, interval=_TICK_MILLISECONDS)
        self._timer.timeout.connect(self._tick)
        job.started.connect(self._start)
        job.progressed.connect(self._advance)
        job.stopped.connect(self._rest)

    def _start(self) -> None:
        self._began, self._part = time.monotonic(), 0.0
        self._timer.start()
        self._tick()

    def _advance(self, part: float) -> None:
        self._part, self._reported = part, time.monotonic()
        self._tick()

    def _tick(self) -> None:
        now = time.monotonic()
        text = f"%p %, {_clock(now - self._began)}"
        if self._part >= _FORETELLS_FROM:
            whole = (self._reported - self._began) / self._part
            text += f" of about {_clock(whole)}" if whole > now - self._began else ""
        self.setValue(int(100 * self._part))
        self.setFormat(text)

    def _rest(self) -> None:
        self._timer.stop()
        self.setValue(0)
        self.resetFormat()


def _clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes}:{rest:02}" if minutes < 60 else f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
