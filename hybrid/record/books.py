"""The observers that several readers share. Each is hooked in when the first of them asks."""

from functools import cached_property
from typing import TypeVar

from hybrid.record.driving import Driving
from hybrid.record.engines import Engines
from hybrid.record.events import Observer
from hybrid.record.journeys import Journeys
from hybrid.record.run_record import RunRecord
from hybrid.record.snapshot import Snapshot
from hybrid.record.tally import Tally
from hybrid.record.tracks import Tracks
from hybrid.record.trip_totals import TripTotals
from hybrid.record.waiting import Waiting

Book = TypeVar("Book", bound=Observer)


class Books:
    """Ask before the first hand-over, and before the reader itself observes."""

    def __init__(self, run: RunRecord) -> None:
        self._run = run

    def _kept(self, book: Book) -> Book:
        self._run.observe(book)
        return book

    @cached_property
    def snapshot(self) -> Snapshot:
        return self._kept(Snapshot(self._run))

    @cached_property
    def tally(self) -> Tally:
        return self._kept(Tally(self._run))

    @cached_property
    def totals(self) -> TripTotals:
        return self._kept(TripTotals(self._run))

    @cached_property
    def tracks(self) -> Tracks:
        return self._kept(Tracks(self._run))

    @cached_property
    def journeys(self) -> Journeys:
        return self._kept(Journeys(self._run))

    @cached_property
    def driving(self) -> Driving:
        return self._kept(Driving(self._run))

    @cached_property
    def waiting(self) -> Waiting:
        return self._kept(Waiting(self._run, self.driving))

    @cached_property
    def engines(self) -> Engines:
        return self._kept(Engines(self._run, self.driving))
