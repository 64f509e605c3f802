"""Runs a sweep's jobs as processes on this machine."""

import os
import threading
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from hybrid.studies.sweep.job import Job, Outcome, execute


def run_locally(
    jobs: Sequence[Job],
    files: Mapping[str, bytes],
    folder_of: Callable[[Job], Path],
    at_once: int | None,
) -> Generator[tuple[Job, Outcome], None, None]:
    """Yield each job as it ends. Closing the generator ends the processes that still run."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool, stop = ThreadPoolExecutor(at_once or cores), threading.Event()
    try:
        futures = {pool.submit(execute, job, files, folder_of(job), stop): job for job in jobs}
        for future in as_completed(futures):
            yield futures[future], future.result()
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
