"""The manual's shell commands run as they are written, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from itertools import pairwise, product
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "scenarios" / "README.md", *sorted(ROOT.glob("docs/*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))

PROGRAM = re.compile(r"(sumo|sumo-hybrid|netconvert|python3?|export|pip|dask|bash|\./\S+) ")
SKIPPED = (
    r"\bpip install|-m venv|i15\.csv",  # they download, or need a download
    r"berlin\.sumocfg|\b(my|study)\.(sumocfg|net)",  # the reader's own files
    r"run-tests|\.ci/run|\btests/",  # the tests themselves
    r"^dask |--scheduler",  # they take fixed ports; test_sweep.py starts a cluster of its own
    r"build\.py|ramp_metering\.py",  # test_scenarios.py and test_scripts.py run them in full
)
SHORTENED = {  # commands like this -> get these further options
    r"^sumo-hybrid (?!zones)(\w+ )?-c |^python scenarios/": "--end 60",
    r"^sumo-hybrid zones -c ": "--end 200",  # by when traffic has reached the centre
    r"^sumo-hybrid (compare|sweep) ": "--seeds 1",
    r"^sumo-hybrid sweep ": "--jobs 1",
    r"^sumo-hybrid calibrate -c ": "--rounds 1",
    r"randomTrips\.py": "--end 60",
}
# No option shortens these two, so their cities are made smaller from inside.
SMALL_CITIES = """
import sys
from hybrid.cli import demo, main
from hybrid.studies.bench import suite
demo.SIZE, demo.TRIPS, demo.DURATION = 3, 20, 60
suite.QUICK = suite.FULL = suite.Suite(60, (), 60, ((3, 1),), 3)
sys.exit(main())
"""


def commands_of(text):
    """Those in indented blocks and in `sh` fences, one for each part of a chain."""
    text = re.sub(r" *\\\n\s*", " ", text).replace(".venv/bin/", "")
    for number, part in enumerate(text.split("```")):
        if number % 2 == 0 or part.startswith("sh\n"):
            for line in re.findall(r"(?m)^(.+)" if number % 2 else r"(?m)^    (\S.*)", part):
                if PROGRAM.match(line):
                    yield from line.partition(" # ")[0].strip().split(" && ")


def shortened(command):
    more = [options for like, options in SHORTENED.items() if re.search(like, command)]
    command = " ".join([command, *more])
    command = re.sub(r"^sumo-hybrid (?=bench|demo)", 'python -c "$SMALL_CITIES" ', command)
    return re.sub(r"^sumo-hybrid ", "python -m hybrid ", command)


def write_map(path):
    """Stands for the reader's extract of OpenStreetMap: a grid of streets 500 m apart."""
    places = range(5)
    nodes = [
        f'<node id="{10 * x + y + 1}" lon="{9 + 0.0072 * x:.4f}" lat="{51.5 + 0.0045 * y:.4f}"/>'
        for x, y in product(places, places)
    ]
    streets = [[10 * x + y + 1 for y in places] for x in places]
    blocks = [
        ends for street in (*streets, *zip(*streets, strict=True)) for ends in pairwise(street)
    ]
    ways = [
        f'<way id="{number}"><nd ref="{start}"/><nd ref="{end}"/>'
        '<tag k="highway" v="secondary"/></way>'
        for number, (start, end) in enumerate(blocks, 1)
    ]
    path.write_text("\n".join(['<osm version="0.6">', *nodes, *ways, "</osm>"]))


@each_page
def test_commands_run(page, tmp_path):
    text = page.read_text(encoding="utf-8")
    commands = [shortened(c) for c in commands_of(text) if not re.search("|".join(SKIPPED), c)]
    shutil.copytree(ROOT / "scenarios", tmp_path / "scenarios")
    write_map(tmp_path / "map.osm")
    for name, content in re.findall(r"(?s)save\sthis\sas\s`([^`]+)`:\s+```\w*\n(.*?)```", text):
        (tmp_path / name).write_text(content)
    programs = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    shell = subprocess.run(
        ["bash", "-exc", "\n".join(commands)],
        cwd=tmp_path,
        env=dict(os.environ, PATH=programs, PYTHONPATH=str(ROOT), SMALL_CITIES=SMALL_CITIES),
        capture_output=True,
        text=True,
    )
    assert shell.returncode == 0, shell.stderr


def test_commands_are_found_in_both_kinds_of_block():
    text = "    pip install . && .venv/bin/sumo-hybrid \\\n  -V\n\n    x = y\n\n```sh\nsumo -V\n```"
    assert list(commands_of(text)) == ["pip install .", "sumo-hybrid -V", "sumo -V"]


@each_page
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], name
