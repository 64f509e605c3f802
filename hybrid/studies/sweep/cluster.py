"""Runs a sweep's jobs on a Dask cluster whose workers need share no disk with anyone."""

import io
import logging
import sys
import warnings
import zipfile
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

from hybrid.errors import HybridError
from hybrid.scratch import scratch_folder
from hybrid.studies.sweep.job import Job, Outcome, execute


def run_on_cluster(
    jobs: Sequence[Job], files: Mapping[str, bytes], folder_of: Callable[[Job], Path], address: str
) -> Generator[tuple[Job, Outcome], None, None]:
    """Yield each job as it ends. Dask itself repeats the jobs of a worker that is lost."""
    try:
        import distributed
    except ImportError:
        raise HybridError("--scheduler needs Dask: install sumo-hybrid[dask]") from None
    # The client logs a traceback for each fault that is reported here in one line.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = distributed.Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise HybridError(f"--scheduler {address}: cannot connect: {error}") from error
    with client:
        if not client.nthreads():
            print(f"Waiting for a worker to join {address}.", file=sys.stderr)
        pending = _submit(client, jobs, files)
        for future in distributed.as_completed(pending, loop=client.loop):
            job = pending.pop(future)
            try:
                outcome, archive = future.result()
            except CancelledError as error:
                raise HybridError(
                    f"--scheduler {address}: the scheduler was lost or cancelled the runs."
                    " Run the command again to resume."
                ) from error
            except Exception as error:  # whatever went wrong on a worker concerns this job alone
                outcome = Outcome(error=f"{type(error).__name__}: {error}")
            else:
                _unpack(archive, folder_of(job))
            future.release()
            yield job, outcome


def _submit(client: Any, jobs: Sequence[Job], files: Mapping[str, bytes]) -> dict[Any, Job]:
    # Each file is a task. Scattered data would be lost with the workers that hold it, whereas the
    # scheduler can hand a task out again.
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        names = {name for job in jobs for name in job.inputs}
        shipped = {name: client.submit(bytes, files[name], key=f"input-{name}") for name in names}
    return {
        client.submit(_execute_and_pack, job, *map(shipped.get, job.inputs), pure=False): job
        for job in jobs
    }


def _execute_and_pack(job: Job, *contents: bytes) -> tuple[Outcome, bytes]:
    archive = io.BytesIO()
    with scratch_folder() as scratch:
        outputs = Path(scratch, "outputs")
        outcome = execute(job, dict(zip(job.inputs, contents, strict=True)), outputs)
        with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
            for file in outputs.rglob("*"):
                packed.write(file, file.relative_to(outputs))
    return outcome, archive.getvalue()


def _unpack(archive: bytes, folder: Path) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(archive)) as packed:
            packed.extractall(folder)
    except OSError as error:
        raise HybridError(f"{folder}: cannot write the outputs: {error.strerror}") from error
