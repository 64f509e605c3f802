"""Holds sumo-hybrid on Windows' Python, under Wine, against this Linux machine.

    python tests/support/windows_runs.py [CHECK ...]

It needs `wine` and `micromamba`, and keeps what it installs in `.wine`.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOME = ROOT / ".wine"
VERSION = "{}.{}".format(*sys.version_info)
# pip judges markers by the system that it runs on, so Windows' extra packages are named.
PACKAGES = "colorama", "psutil", "pytest", "hypothesis", "lxml", "pyarrow>=23,<24"
TESTS = "test_cli", "test_failure", "test_files", "test_output*", "test_saved_states"
TOWN = "scenarios/town/town.sumocfg"
SCRIPT = f"""
import hybrid.traci as traci
traci.start(["sumo", "-c", "{TOWN}", "--focus", "around:B1:100", "--no-step-log"])
for time in (100, 200, 300):
    traci.simulationStep(time)
    print("count", traci.vehicle.getIDCount())
traci.close()
"""


def install():
    """Returns the command for Windows' Python."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted, python = [*project["dependencies"], *PACKAGES], HOME / f"python{VERSION}"
    os.environ["WINEPREFIX"], os.environ["WINEDEBUG"] = str(HOME / "prefix"), "-all"
    # numpy needs Microsoft's C runtime, which comes with this Python. Mono and Gecko stay away.
    runtime = "ucrtbase", "vcruntime140", "vcruntime140_1", "msvcp140"
    os.environ["WINEDLLOVERRIDES"] = f"{','.join(runtime)}=n,b;mscoree=;mshtml="
    record = python / "installed.json"
    if not python.exists():
        create = f"micromamba create -y -q --platform win-64 -c conda-forge python={VERSION}"
        subprocess.run([*create.split(), "--prefix", python], check=True)
    if not record.exists() or json.loads(record.read_text()) != wanted:
        pip = f"-m pip install --quiet --upgrade --only-binary=:all: --python-version={VERSION}"
        target = "--platform=win_amd64", f"--target={python / 'Lib' / 'site-packages'}"
        subprocess.run([sys.executable, *pip.split(), *target, *wanted], check=True)
        output_of(["wine", "winecfg", "-v", "win10"])
        record.write_text(json.dumps(wanted))
    return ["wine", python / "python.exe"]


def output_of(command):
    """Through a file, since Wine's services would keep a pipe open."""
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
        code = subprocess.call(command, cwd=ROOT, **streams)
        log.seek(0)
        printed = log.read()
    if code:
        sys.exit(f"{printed}\n{' '.join(map(str, command))} ended with code {code}")
    return printed


def example(python, folder):
    config, trips = "scenarios/motorway/motorway.sumocfg", folder / "trips.xml"
    printed = output_of([*python, "run_hybrid.py", "-c", config, "--tripinfo-output", trips])
    return re.findall("Vehicles: .*", printed), trips.read_bytes().count(b"<tripinfo ")


def demo(python, folder):
    printed = output_of([*python, "run_hybrid.py", "demo"])
    return re.search(r"Vehicles: .*\nTraffic: \S+", printed)[0].splitlines()


def sweep(python, folder):
    words = "sweep", "-c", TOWN, "--focus=around:B1:100", "--end=300", "--seeds=1,2", "-o", folder
    output_of([*python, "run_hybrid.py", *words])
    summaries = sorted(folder.glob("runs/*/hybrid.json"))
    assert len(summaries) == 2
    return [json.loads(summary.read_bytes())["vehicles"] for summary in summaries]


def script(python, folder):
    printed = output_of([*python, "-c", SCRIPT])
    return re.findall(r"count (\d+)", printed) or printed[:200]  # Wine may end a crash with code 0


COMPARED = {check.__name__: check for check in (example, demo, sweep, script)}


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    names = [*COMPARED, "tests"]
    parser.add_argument("checks", nargs="*", default=names, help=f"of: {', '.join(names)}")
    parser.add_argument("--python", help="a program that starts a Windows Python of your own")
    options = parser.parse_args()
    if unknown := set(options.checks) - set(names):
        parser.error(f"no such check: {', '.join(unknown)}")
    windows, differing = [options.python] if options.python else install(), 0
    for name in filter(COMPARED.get, options.checks):
        counts = []
        for python in ([sys.executable], windows):
            with tempfile.TemporaryDirectory() as folder:
                counts.append(COMPARED[name](python, Path(folder)))
        differing += counts[0] != counts[1]
        print(f"{name}\n  Linux:   {counts[0]}\n  Windows: {counts[1]}", flush=True)
    if "tests" in options.checks:
        files = [
            f.relative_to(ROOT).as_posix()
            for name in TESTS
            for f in ROOT.glob(f"tests/*/{name}.py")
        ]
        print(output_of([*windows, "-m", "pytest", "-q", "-rs", "--tb=short", *files]))
    return int(differing > 0)


if __name__ == "__main__":
    sys.exit(main())
