"""All that differs between Windows and POSIX systems."""

import ctypes
import io
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

Process = subprocess.Popen[Any]
# What Python says if it has no room for a library or a thread.
NO_MEMORY = "failed to map segment", "paging file is too small", "can't start new thread"
GRACE = 10.0  # s that a child has to end in good order

if sys.platform == "win32":
    import time
    from importlib import import_module

    import psutil

    PROGRAM_SUFFIX = ".exe"
    GIVE_WAY, WRITE = "SwitchToThread", "_write"  # the names of C functions
    STOP_SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGBREAK
    CRASH_SIGNALS = signal.SIGSEGV, signal.SIGABRT, signal.SIGFPE, signal.SIGILL
    # For Popen: the child misses the terminal's Ctrl-C, so that we can close it in good order.
    SHIELDED: dict[str, Any] = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}

    # Wine starts its desktop on first use. Started by a child, it would hold that one's pipes.
    ctypes.windll.user32.GetDesktopWindow()

    def c_library() -> ctypes.CDLL:
        return ctypes.CDLL("ucrtbase")

    def claim_libraries() -> None:
        """Call before importing libsumo, which puts SUMO's DLLs on the search path.

        A Python from conda has its own of the same names, and crashes with SUMO's.
        """
        for module in ("pyexpat", "_lzma", "_sqlite3"):
            with suppress(ImportError):
                import_module(module)

    def preload(module: Path) -> None:
        """Start loading an extension module, named without its ending, if that can save time."""

    def prepare_streams() -> None:
        """Pipes and files would get the local code page, which lacks most letters."""
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    def sumo_can_spell(text: str) -> bool:
        """SUMO takes its arguments, and opens its files, in the local code page."""
        return text.encode("mbcs", "replace").decode("mbcs") == text

    def path_for_sumo(text: str) -> str:
        """With the short names of those folders and files that SUMO cannot spell, if they exist."""
        if sumo_can_spell(text):
            return text
        path, short = Path(), ctypes.create_unicode_buffer(1 << 15)
        for part in Path(text).parts:
            shorten = ctypes.windll.kernel32.GetShortPathNameW
            if not sumo_can_spell(part) and shorten(str(path / part), short, len(short)):
                part = Path(short.value).name
            path /= part
        return text if path == Path(text) else str(path)

    def usable_cores() -> int:
        return len(psutil.Process().cpu_affinity())

    def load_average() -> float:
        return float(psutil.cpu_percent(0.5) / 100 * psutil.cpu_count())

    class Rivals:
        """Tells whether other programs have wanted our two cores since this was made."""

        def __init__(self) -> None:
            self._since, self._spare = time.perf_counter(), self._spare_seconds()

        @staticmethod
        def _spare_seconds() -> float:
            return float(psutil.cpu_times().idle + time.process_time())

        def have_pressed(self) -> bool:
            tick = 1 / 64  # s, in which Windows counts
            spare = self._spare_seconds() - self._spare + 2 * tick
            return spare < 1.5 * (time.perf_counter() - self._since)

    def is_running(pid: int) -> bool:
        return bool(psutil.pid_exists(pid))

    def _family(process: Process) -> list[Any]:
        """A virtual environment's python.exe only starts the real one."""
        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            return [*parent.children(recursive=True), parent]
        return []

    def end(process: Process) -> None:
        """End a child and its own children, and wait for that."""
        family = _family(process) if process.poll() is None else []
        for member in family:
            with suppress(psutil.Error):
                member.kill()
        process.kill()
        process.wait()
        psutil.wait_procs(family, GRACE)

    def peak_memory(process: Process) -> int:
        """Wait for our only child. In bytes, of the largest process among it and its children."""
        peak = 0
        while process.returncode is None:
            for member in _family(process):
                with suppress(psutil.Error):
                    peak = max(peak, member.memory_info().peak_wset)
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.05)
        return peak

    def hold(marker: Path) -> BinaryIO:
        """Make a file that `is_abandoned` only once it is closed, or this process is dead."""
        return marker.open("wb")

    def is_abandoned(marker: Path) -> bool:
        with suppress(OSError):
            marker.unlink()  # an open file cannot be deleted
            return True
        return False

else:
    import fcntl
    import resource
    import threading

    PROGRAM_SUFFIX = ""
    GIVE_WAY, WRITE = "sched_yield", "write"
    STOP_SIGNALS = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
    CRASH_SIGNALS = signal.SIGSEGV, signal.SIGABRT, signal.SIGFPE, signal.SIGILL, signal.SIGBUS
    SHIELDED: dict[str, Any] = {"start_new_session": True}
    MOST_INTERRUPTIONS = 25  # in 50 steps, on a machine that has a core to spare

    def c_library() -> ctypes.CDLL:
        return ctypes.CDLL(None)

    def claim_libraries() -> None:
        pass

    def preload(module: Path) -> None:
        # Called through ctypes it lets go of the GIL, which an import does not.
        if load := getattr(c_library(), "dlopen", None):
            for library in module.parent.glob(f"{module.name}*.so"):
                threading.Thread(target=load, args=(os.fsencode(library), os.RTLD_NOW)).start()

    def prepare_streams() -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper) and stream.errors == "strict":
                stream.reconfigure(errors="backslashreplace")

    def sumo_can_spell(text: str) -> bool:
        return True

    def path_for_sumo(text: str) -> str:
        return text

    def usable_cores() -> int:
        if hasattr(os, "sched_getaffinity"):
            return len(os.sched_getaffinity(0))
        return os.cpu_count() or 1

    def load_average() -> float:
        return os.getloadavg()[0]

    class Rivals:
        def __init__(self) -> None:
            self._seen = self._interruptions()

        @staticmethod
        def _interruptions() -> int:
            return resource.getrusage(resource.RUSAGE_SELF).ru_nivcsw

        def have_pressed(self) -> bool:
            return self._interruptions() - self._seen > MOST_INTERRUPTIONS

    def is_running(pid: int) -> bool:
        try:
            os.kill(pid, 0)
        except OSError as error:
            return not isinstance(error, ProcessLookupError)
        return True

    def end(process: Process) -> None:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(GRACE)
        process.kill()
        process.wait()

    def peak_memory(process: Process) -> int:
        process.wait()
        unit = 1 if sys.platform == "darwin" else 1024
        return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit

    def hold(marker: Path) -> BinaryIO:
        draft = marker.with_name(f"{marker.name}.new")  # nobody may find it unlocked
        file = draft.open("wb")
        with suppress(OSError):  # on a disk without locks, there is no marker
            fcntl.flock(file, fcntl.LOCK_EX)
            draft.rename(marker)
        return file

    def is_abandoned(marker: Path) -> bool:
        with suppress(OSError):
            if marker.parent.lstat().st_uid == os.getuid():
                with marker.open("r+b") as file:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    return True
        return False
