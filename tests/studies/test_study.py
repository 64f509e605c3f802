import gzip
import json
import statistics
import xml.etree.ElementTree as ET

import lxml.html
import pytest
from commands import table
from hypothesis import given, strategies as st
from roads import flow, plain, road

from hybrid.cli import main
from hybrid.outputs.report.effects import Difference, Effect, Estimate, findings
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import read_options
from hybrid.studies.sweep import conduct
from hybrid.studies.sweep.changes import changed_edges
from hybrid.studies.sweep.job import Outcome
from hybrid.studies.sweep.levels import shared_script
from hybrid.studies.sweep.measures import MEASURES, TOTALS, difference
from hybrid.studies.sweep.plan import make_plan
from hybrid.studies.sweep.store import Store
from hybrid.studies.sweep.variants import parse_variants

PIECES = [(300, 1, 14), (300, 1, 14), (300, 1, 14, "traffic_light"), (300, 1, 14), (300, 1, 14)]
DEMAND = flow("car", "e0 e1 e2 e3 e4", 700)
WORKS = (
    '<variableSpeedSign id="works" lanes="e4_0"><step time="150" speed="0.2"/></variableSpeedSign>'
)


def additional(path, text):
    path.write_text(f"<additional>{text}</additional>", encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    return road(tmp_path_factory.mktemp("base"), PIECES, DEMAND, end=700)


@pytest.fixture(scope="module")
def study(config, tmp_path_factory):
    """Roadworks that jam the road back to its entry, and a variant that changes nothing."""
    folder = tmp_path_factory.mktemp("study")
    words = ["-c", config, "--seeds", "1-2", "--jobs", 1, "--confirm", 2, "-o", folder / "out"]
    words += ["--variant", f"works={additional(folder / 'works.xml', WORKS)}"]
    words += ["--variant", f"same={config.with_name('additional.xml')}"]
    words += ["--tripinfo-output", "trips.xml.gz", "--device.emissions.probability", 1]
    words += [
        "--macro",
        "all",
        "--follow",
        "car.40",
        "--follow-radius",
        10,
    ]  # each run would switch alone
    assert main(["sweep", *map(str, words)]) == 0
    return folder / "out"


def effects(study, variant):
    return {r["measure"]: r for r in table(study / "effects.csv") if r["variant"] == variant}


def test_a_jam_shows_in_the_total_time_as_in_plain_sumo(study, config, tmp_path):
    works = "-a", study.parent / "works.xml"
    changes = [
        plain(config, *works, "--seed", seed, folder=tmp_path).trip_time
        - plain(config, "--seed", seed, folder=tmp_path).trip_time
        for seed in (1, 2)
    ]
    found = effects(study, "works")
    assert float(found["total_time"]["sumo_change"]) == pytest.approx(statistics.fmean(changes))
    for name in ("total_time", "total_delay", "arrived", "total_distance", "co2"):
        ours, sumos = (float(found[name][key]) for key in ("change", "sumo_change"))
        assert ours == pytest.approx(sumos, rel=0.15), name
    assert float(found["total_time"]["change"]) > float(found["total_time"]["base"])


def test_a_variant_equal_to_the_base_has_no_effect_at_all(study):
    assert {row["verdict"] for row in effects(study, "same").values()} == {"no change"}
    rows = [row for row in table(study / "edges.csv") if row["variant"] == "same"]
    assert len(rows) == 5
    assert {row[key] for row in rows for key in ("flow_verdict", "delay_verdict")} == {"no change"}


def test_all_sides_switch_alike_and_keep_the_changed_place_in_sumo(study):
    logs = []
    for row in table(study / "results.csv"):
        summary = json.loads((study / "runs" / row["run"] / "hybrid.json").read_bytes())
        logs.append([(s["time"], s["edges"], s["to"]) for s in summary["switches"]])
        assert float(row["macro_seconds"]) > 0
    assert len(logs) == 6 and logs[0] and all(log == logs[0] for log in logs)
    assert not {"e3", "e4"} & {edge for _, edges, _ in logs[0] for edge in edges}


def test_the_users_tripinfo_has_only_the_trips_that_arrived(study):
    for row in table(study / "results.csv"):
        with gzip.open(study / "runs" / row["run"] / "trips.xml.gz") as file:
            assert len(ET.parse(file).findall("tripinfo")) == int(row["arrived"])
        assert int(row["trips"]) > int(row["arrived"])


def test_table_edge_data_and_page_show_the_same_changes(study):
    rows = {r["edge"]: r for r in table(study / "edges.csv") if r["variant"] == "works"}
    assert float(rows["e3"]["delay_change"]) > 3600 and float(rows["e4"]["flow_change"]) < -20
    page = lxml.html.parse(study / "study.html")
    content = json.loads(page.find(".//script").text)
    shown = dict(zip(content["ids"], content["effects"][0]["edges"], strict=True))
    for edge in ET.parse(study / "edgedata" / "works.xml").iter("edge"):
        row, (_, change, coloured) = rows.pop(edge.get("id")), shown[edge.get("id")][1]
        assert float(edge.get("delay_change")) == float(row["delay_change"]) == change
        assert bool(coloured) == (row["delay_verdict"] in ("higher", "lower"))
    assert not rows


def test_a_table_that_cannot_be_written_costs_no_other(config, tmp_path, capsys):
    """As on Windows while a spreadsheet has it open."""
    out, failing = Store(tmp_path / "out").folder, ("results.csv", "effects.csv", "edgedata/a.xml")
    for name in failing:
        (out / name).mkdir(parents=True)
    words = ["-c", config, "--macro", "all", "--end", 30, "--seeds", 1, "-o", out]
    words += ["--variant", f"a={config}", "--variant", f"b={config}"]
    assert main(["sweep", *map(str, words)]) == 1
    printed = capsys.readouterr()
    assert all(f"Error: {out / name}: cannot write" in printed.err for name in failing)
    assert "b against the base" in printed.out and "results.csv" not in printed.out
    for name in ("means.csv", "edges.csv", "edgedata/b.xml", "study.html"):
        assert (out / name).is_file()


def test_a_variant_may_be_a_config_with_another_net(config, tmp_path):
    """The base's selection and parameters are moved to that net."""
    wider = road(tmp_path, [*PIECES[:4], (300, 2, 28)], DEMAND, end=700)
    stamp = {"file": "net.xml", "fingerprint": read_network(config.parent / "net.xml").fingerprint}
    parameters = {"format": 1, "net": stamp, "edges": {"e0": {"speed_factor": 0.9}}}
    (tmp_path / "params.json").write_text(json.dumps(parameters), encoding="utf-8")
    (tmp_path / "counts.csv").write_text("edge,count\ne0,60\n", encoding="utf-8")
    words = ["-n", config.parent / "net.xml", "-r", config.parent / "routes.xml", "--end", 300]
    words += ["--macro", "all", "--params", tmp_path / "params.json", "--variant", f"wide={wider}"]
    words += ["--counts", tmp_path / "counts.csv"]
    assert main(["sweep", *map(str, words), "--seeds", "1", "-o", str(tmp_path / "out")]) == 0
    found = effects(tmp_path / "out", "wide")["total_time"]
    assert float(found["change"]) < 0 and found["verdict"] == "too few seeds"
    [site] = table(tmp_path / "out" / "geh.csv")
    assert (float(site["observed"]), float(site["geh"]) < 5) == (720, True)
    page = lxml.html.parse(tmp_path / "out" / "study.html")
    assert page.xpath("//section[h2='GEH by site']//@data-edges") == ['["e0"]']


def test_a_variant_may_not_choose_its_own_levels(config, tmp_path, capsys):
    own = config.with_name("own.sumocfg")
    text = config.read_text(encoding="utf-8").replace("</", '<?sumo-hybrid focus="e1"?></')
    own.write_text(text, encoding="utf-8")
    assert main(["sweep", "-c", str(config), "--variant", f"a={own}", "-o", str(tmp_path)]) == 1
    assert "it sets --focus=e1" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (WORKS, "e3 e4"),
        ('<include href="inner.xml"/>', "e3 e4"),
        ('<tlLogic id="n3" programID="b"><phase duration="9" state="G"/></tlLogic>', "e2"),
        (
            '<rerouter id="r" edges="e4"><interval><closingLaneReroute id="e1_0"/></interval>'
            "</rerouter>",
            "e0 e1",
        ),
        ('<inductionLoop id="a" lane="e1_0" pos="5" file="NUL"/>', ""),
    ],
)
def test_changed_places_are_found_in_additional_files(config, tmp_path, text, edges):
    additional(tmp_path / "inner.xml", WORKS)
    base = read_options(["-c", str(config)])
    variant = base.changed({"additional-files": str(additional(tmp_path / "a.xml", text))})
    assert changed_edges(base, variant) == changed_edges(variant, base) == set(edges.split())


def test_a_net_that_has_only_moved_has_no_changed_place(config, tmp_path):
    moved = road(tmp_path, PIECES, DEMAND, netconvert=["--offset.x=100"])
    assert not changed_edges(*(read_options(["-c", str(one)]) for one in (config, moved)))


SWITCHES = st.lists(
    st.tuples(st.integers(1, 5), st.sets(st.integers(0, 5)), st.sampled_from(["micro", "macro"]))
)


@given(st.lists(SWITCHES, min_size=1, max_size=3))
def test_an_edge_is_in_sumo_whenever_any_pilot_had_it_there(config, logs):
    def micro_at(time, summary):
        edges = set(summary["start"]["edges"])
        for switch in summary["switches"]:
            if switch["time"] <= time:
                edges = (edges.union if switch["to"] == "micro" else edges.difference)(
                    switch["edges"]
                )
        return edges - {"e5"}  # which this net lacks

    pilots = [
        {
            "start": {"edges": ["e1"], "others": "macro"},
            "switches": [
                {"time": time, "edges": [f"e{edge}" for edge in edges], "to": level}
                for time, edges, level in sorted(log, key=lambda switch: switch[0])
            ],
        }
        for log in logs
    ]
    script = shared_script(pilots, ["e0"], read_network(config.parent / "net.xml"))
    for time in range(7):
        assert micro_at(time, script) == {"e0"}.union(*(micro_at(time, one) for one in pilots))


def test_pairing_takes_out_what_the_seeds_have_in_common():
    seeds, base, change = difference([(100, 111), (500, 509), (900, None), (300, 310)])
    assert (seeds, base) == (3, 300)
    assert change == pytest.approx((10, 10 - 4.3027 / 3**0.5, 10 + 4.3027 / 3**0.5), abs=1e-3)


@pytest.mark.parametrize(
    ("ours", "sumos", "words"),
    [
        ((36, -36, 108), None, "within chance"),
        ((-72, -108, -36), (-60, -90, -30), "falls by 0.02 h (-2.0%). Plain SUMO's interval"),
        ((72, 36, 108), (0, -30, 30), "Plain SUMO disagrees"),
        ((72, 36, 108), (20, -30, 70), "too wide to show an effect"),
    ],
)
def test_the_verdict_is_put_in_words(ours, sumos, words):
    sides = [{"total_time": Difference(5, 3600, Estimate(*s))} if s else {} for s in (ours, sumos)]
    assert words in " ".join(findings(Effect((), "a", "a", *sides)))


@pytest.mark.parametrize(("most", "seeds"), [(100, 7), (5, 5)])
def test_seeds_are_added_until_the_interval_is_narrow_enough(config, tmp_path, most, seeds):
    """Totals of 1,000 ± 10 s need seven seeds for 1%: t s / √n is 11.5 s for six, and 9.9 s."""

    def runner(jobs, *_):
        for job in jobs:
            total = 1010 if job.seed % 2 else 990
            yield job, Outcome(dict.fromkeys((*MEASURES, *TOTALS)) | {"total_time": total})

    plan = make_plan(["-c", str(config)], [1, 2, 3], {}, parse_variants([]), 0)
    sweep = conduct.Sweep(plan, Store(tmp_path), runner)
    sweep.conduct(0.01, most)
    assert plan.seeds[:seeds] == list(range(1, seeds + 1)) and len(plan.seeds) <= min(most, 8)
    assert (sweep.widest_interval() <= 0.01) == (most == 100)


def test_a_run_stored_without_totals_is_kept(config, tmp_path, capsys):
    plan = make_plan(["-c", str(config)], [1], {}, {}, 0)
    Store(tmp_path).record(plan.jobs(plan.bases[0])[0], Outcome(dict.fromkeys(MEASURES, 7)))
    assert main(["sweep", "-c", str(config), "--seeds", "1", "-o", str(tmp_path)]) == 0
    assert "1 done earlier, 0 to do" in capsys.readouterr().out
    [row] = table(tmp_path / "results.csv")
    assert (row["duration"], row["total_time"]) == ("7", "")
