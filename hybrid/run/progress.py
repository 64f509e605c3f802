"""Shows how far a run has come: as a bar on a terminal, and as lines in a log file or pipe."""

import sys
from datetime import timedelta
from time import perf_counter
from typing import TYPE_CHECKING

from hybrid.stopping import say

if TYPE_CHECKING:
    from hybrid.run.run import Run

REDRAW = 0.2  # s of wall time


class Progress:
    """It obeys SUMO's --no-step-log and --step-log.period."""

    def __init__(self, run: "Run") -> None:
        options = run.scenario.options
        is_wanted = not options.flag("no-step-log")
        self._coordinator, self._end = run.coordinator, run.end
        self._begin, self._started = run.coordinator.time, perf_counter()
        self._steps, self._drawn = 0, self._started
        is_logged = is_wanted and not sys.stdout.isatty()
        self._period = int(options.number("step-log.period")) if is_logged else 0
        self._bar = None
        if is_wanted and sys.stderr.isatty():
            from tqdm import tqdm

            total = max(run.end - self._begin, 0)
            layout = "{desc} {percentage:3.0f}%|{bar}|" if total else "{desc}"
            self._bar = tqdm(desc=self._text(), total=total, bar_format=layout, leave=False)

    def update(self) -> None:
        """After each step."""
        self._steps += 1
        if self._period > 0 and self._steps % self._period == 0:
            say(self._text(), sys.stdout)
        if self._bar is not None and perf_counter() > self._drawn + REDRAW:
            self._drawn = perf_counter()
            self._bar.n = min(self._coordinator.time - self._begin, self._bar.total)
            self._bar.set_description_str(self._text())

    def _text(self) -> str:
        time, counts = self._coordinator.time, self._coordinator.counts()
        text = f"vehicles: {counts.micro} micro, {counts.macro} macro"
        if self._begin < time < self._end:
            pace = (perf_counter() - self._started) / (time - self._begin)
            text += f"; {timedelta(seconds=round(pace * (self._end - time)))} left"
        return f"Step #{time:.2f} ({text})"

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
