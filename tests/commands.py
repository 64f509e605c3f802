"""Runs `sumo-hybrid` as a process, on any system."""

import os
import signal
import subprocess
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

COMMAND = [sys.executable, str(Path(__file__).parent.parent / "run_hybrid.py")]
WINDOWS = sys.platform == "win32"
# Windows can send only Ctrl-Break to a single program, which needs a group of its own for that.
STOPPABLE = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP} if WINDOWS else {}
STOP = signal.SIGBREAK if WINDOWS else signal.SIGTERM


def command(*arguments, **options):
    words = [*COMMAND, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, encoding="utf-8", **options)


def stop(process, number=STOP):
    process.send_signal(signal.CTRL_BREAK_EVENT if WINDOWS else number)


def with_temporary_folder(folder):
    folder.mkdir(exist_ok=True)
    return os.environ | {"TMPDIR": str(folder)}


def durations(path):
    return [float(trip.get("duration")) for trip in ET.parse(path).iter("tripinfo")]
