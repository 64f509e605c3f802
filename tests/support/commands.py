"""Runs `sumo-hybrid` as a process, on any system."""

import csv
import ctypes
import os
import signal
import subprocess
import sys
import tempfile
import xml.etree.ElementTree as ET
from pathlib import Path

COMMAND = [sys.executable, str(Path(__file__).parents[2] / "run_hybrid.py")]
WINDOWS = sys.platform == "win32"
# Windows can send only Ctrl-Break to a single program, which needs a group of its own for that.
STOPPABLE = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP} if WINDOWS else {}
STOP = signal.SIGBREAK if WINDOWS else signal.SIGTERM
WINE = WINDOWS and hasattr(ctypes.CDLL("ntdll"), "wine_get_version")
# Wine cannot send Ctrl-Break, so there the program raises it once a file of its number appears.
STOP_FILES = Path(tempfile.gettempdir())
RAISING = f"""
import os, runpy, signal, threading, time
def watch(name=os.path.join({str(STOP_FILES)!r}, f"stop-{{os.getpid()}}")):
    while not os.path.exists(name):
        time.sleep(0.1)
    os.rmdir(name)
    signal.raise_signal(signal.SIGBREAK)
threading.Thread(target=watch, daemon=True).start()
runpy.run_path({COMMAND[1]!r}, run_name="__main__")
"""
STOPPABLE_COMMAND = [sys.executable, "-c", RAISING] if WINE else COMMAND


def command(*arguments, **options):
    words = [*COMMAND, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", **options)


def stop(process, number=STOP):
    if WINE:
        (STOP_FILES / f"stop-{process.pid}").mkdir()
    else:
        process.send_signal(signal.CTRL_BREAK_EVENT if WINDOWS else number)


def with_temporary_folder(folder):
    folder.mkdir(exist_ok=True)
    return os.environ | {"TMPDIR": str(folder)}


def durations(path):
    return [float(trip.get("duration")) for trip in ET.parse(path).iter("tripinfo")]


def table(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
