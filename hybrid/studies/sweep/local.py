"""Runs a sweep's jobs as processes on this machine."""

import threading
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from hybrid.studies.sweep.job import Job, Outcome, execute
from hybrid.system import usable_cores


def run_locally(
    jobs: Sequence[Job],
    files: Mapping[str, bytes],
    folder_of: Callable[[Job], Path],
    at_once: int | None,
) -> Generator[tuple[Job, Outcome], None, None]:
    """Yield each job as it ends. Closing the generator ends the processes that still run."""
    pool, stop = ThreadPoolExecutor(at_once or usable_cores()), threading.Event()
    try:
        futures = {pool.submit(execute, job, files, folder_of(job), stop): job for job in jobs}
        for future in as_completed(futures):
            yield futures[future], future.result()
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
