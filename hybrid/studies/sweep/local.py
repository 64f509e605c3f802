"""Runs a sweep's jobs as processes on this machine."""

import threading
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue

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
        ended: SimpleQueue[Future[Outcome]] = SimpleQueue()
        for future in futures:
            future.add_done_callback(ended.put)
        while futures:
            with suppress(Empty):
                future = ended.get(timeout=0.5)  # on Windows, an endless wait is deaf to Ctrl-C
                yield futures.pop(future), future.result()
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
