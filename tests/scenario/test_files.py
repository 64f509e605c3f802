"""Files and paths mean what they mean to SUMO."""

import gzip
import shutil
import xml.etree.ElementTree as ET

import pytest
from commands import WINDOWS, command, durations, with_temporary_folder
from roads import build, flow, hybrid, plain, road

from hybrid.errors import HybridError
from hybrid.scenario.config_notes import read_notes
from hybrid.scenario.options import read_options
from hybrid.scenario.xml_stream import read_tree

DEMAND = flow("f", "e0 e1", 900, end=60)


@pytest.fixture
def config(tmp_path):
    return road(tmp_path, [(400, 1, 14)] * 2, DEMAND)


def declared(name, text):
    return f'<?xml version="1.0" encoding="{name}"?>\n{text}'


def test_ids_in_any_encoding_are_those_that_sumo_reads(config):
    kinds = [
        *((name, name, "交通") for name in ("GB2312", "Big5", "Shift_JIS", "EUC-JP")),
        *(("Windows-31J", "cp932", "交通"), ("EUC-KR", "euc-kr", "교통"), ("UTF8", "utf-8", "é")),
        *(("UTF-16", "utf-16", "é"), ("UCS-4", "utf-32-be", "é"), ("UTF-16", "utf-8", "é")),
        *(("IBM037", "cp037", "é"), ("windows-874", "cp874", "รถ"), ("KOI8-R", "koi8-r", "путь")),
    ]
    if WINDOWS:  # SUMO has only the system's code pages there
        kinds = [kind for kind in kinds if kind[0] in ("GB2312", "Big5", "Shift_JIS", "UTF8")]
    files = [config.parent / f"{number}.xml" for number in range(len(kinds))]
    for number, (name, codec, word) in enumerate(kinds):
        trip = f'<trip id="{word}{number}" depart="0" from="e0" to="e1"/>'
        # Long enough that some character lies across two blocks.
        text = declared(name, f"<!-- {(word + ' ') * 20_000} -->\n<routes>{trip}</routes>")
        files[number].write_bytes((gzip.compress if number % 2 else bytes)(text.encode(codec)))
    routes = "-r", ",".join(map(str, files))
    expected = {trip["id"] for trip in plain(config, *routes).trips}
    assert len(expected) == len(kinds)
    ours = hybrid(config, *routes, "--macro", "all", "--demand", "own")
    assert {trip["id"] for trip in ours.trips} == expected
    assert not ours.summary["demand_left_to_sumo"]


def test_a_selection_in_shift_jis_is_read(config):
    text = declared("Shift_JIS", '<additional><taz id="、" edges="e0 e1"/></additional>')
    (zones := config.with_name("zones.xml")).write_bytes(text.encode("shift_jis"))
    assert hybrid(config, "--focus", zones).summary["vehicle_seconds"]["macro"] == 0


def test_notes_are_read_in_the_encoding_of_their_config(tmp_path):
    text = declared("Shift_JIS", '<configuration><?sumo-hybrid focus="交通"?></configuration>')
    (tmp_path / "c.sumocfg").write_bytes(text.encode("shift_jis"))
    assert [note.value for note in read_notes(tmp_path / "c.sumocfg")] == ["交通"]


@pytest.mark.parametrize("name", ["GB2312", "no-such-encoding", "hex"])
def test_bytes_that_are_no_letters_are_placed(tmp_path, name):
    (tmp_path / "r.xml").write_bytes(declared(name, "<a>\n<b c='\xff\xff'/></a>").encode("latin-1"))
    with pytest.raises(HybridError, match=rf"r\.xml: .*line 3 cannot be read as {name}"):
        read_tree(tmp_path / "r.xml")


def test_a_percent_sign_is_an_escape_only_in_a_config(config):
    folder = config.parent
    outputs = '<summary-output value="a%20b.xml"/><fcd-output value="c%20d%.xml"/>'
    config.write_text(config.read_text().replace("<net-file", f"{outputs}<net-file"))
    typed = ["--queue-output", str(folder / "e%20f.xml")]
    before = set(folder.iterdir())
    plain(config, *typed)
    written = set(folder.iterdir()) - before - {folder / "trips.xml", folder / "statistics.xml"}
    options = read_options(["-c", str(config), *typed])
    assert {options.paths(f"{name}-output")[0] for name in ("summary", "fcd", "queue")} == written


def test_several_net_files_make_one_net(config, tmp_path):
    nodes, edges = {"p": (0, 90), "q": (500, 90)}, {"far": ("p", "q", 1, 14)}
    build(tmp_path / "more", nodes, edges, flow("g", "far", 900, end=60))
    both = [
        f"--{option}={tmp_path / name},{tmp_path / 'more' / name}"
        for option, name in (("net-file", "net.xml"), ("route-files", "routes.xml"))
    ]
    ours, theirs = hybrid(config, *both, "--macro", "far,e1"), plain(config, *both)
    for prefix in "fg":
        assert ours.mean("routeLength", prefix) == pytest.approx(theirs.mean("routeLength", prefix))
        assert ours.mean("duration", prefix) == pytest.approx(
            theirs.mean("duration", prefix), rel=0.1
        )


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_folders_and_outputs_in_other_scripts(tmp_path, backend):
    detectors = (
        '<inductionLoop id="a" lane="e1_0" pos="9" file="ours.xml"/>'
        '<instantInductionLoop id="b" lane="e0_0" pos="9" file="sumos.xml"/>'
    )
    config = road(tmp_path / "plain", [(400, 1, 14)] * 2, DEMAND, additional=detectors)
    folder = shutil.copytree(config.parent, tmp_path / "交通 ü")
    done = command(
        *("-c", folder / config.name, "--macro=e1", "--tripinfo-output=путь.xml"),
        f"--backend={backend}",
        cwd=folder,
        env=with_temporary_folder(tmp_path / "임시"),
    )
    assert done.returncode == 0, done.stderr
    assert durations(folder / "путь.xml")
    assert all(len(ET.parse(folder / name).getroot()) for name in ("ours.xml", "sumos.xml"))
