import json

import pytest
from roads import hybrid, road, start

from hybrid.cli import main
from hybrid.errors import HybridError
from hybrid.outputs.report.field import read_field

# 900 veh/h, of which the first reach e1 after 5 s and e2 after 10 s.
STEADY = (
    '<vType id="even" sigma="0" speedDev="0"/><flow id="car" type="even" end="600" period="4"'
    ' departSpeed="max"><route edges="e0 e1 e2"/></flow>'
)
LOOP = '<inductionLoop id="loop" lane="e1_0" pos="10" period="60" file="NUL"/>'
SAME_COUNTS = {  # 600 veh/h on e1, from 120 s to 360 s
    "edge data": '<d><interval begin="120" end="360"><edge id="e1" entered="40"/></interval></d>',
    "lanes and classes": '<data><interval begin="0:2:0" end="0:6:0"><edge id="e1">'
    '<lane id="e1_0" left="30"/></edge></interval>'
    '<interval begin="120" end="360"><edge id="e1" count="10"/></interval></data>',
    "one interval": "edge,begin,end,count\ne1,120,360,40\n",
    "clock times": "Survey\n\nEdge;Start time;End time;Flow (veh/h)\ne1;00:02;00:06;600,0\n",
    "dfrouter": "Detector;Time;qPKW;qLKW;vPKW;vLKW\nloop;2;15;5;50;50\nloop;4;20;0;50;0\n",
    "no speeds": "time (s),station,edge,count\n120,A,e1,20\n240,A,e1,20\n360,A,e1,NA\n",
    "loop output": '<detector><interval id="loop" begin="120" flow="500" speed="9"/>'
    '<interval id="loop" begin="240" flow="700" speed="9"/></detector>',
    "past the end": "edge,begin,end,count\ne1,120,720,100\n",
}


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    return road(tmp_path_factory.mktemp("counts"), [(100, 1, 20)] * 3, STEADY, additional=LOOP)


@pytest.mark.parametrize("text", SAME_COUNTS.values(), ids=SAME_COUNTS)
def test_every_form_of_counts_gives_the_geh_worked_out_on_paper(config, tmp_path, text):
    (tmp_path / "counts").write_text(text, encoding="utf-8")
    result = hybrid(config, "--macro", "all", "--end", 360, "--counts", tmp_path / "counts")
    [site] = result.summary["counts"]
    assert (site["edge"], site["observed"], site["simulated"]) == ("e1", 600, 900)
    assert site["geh"] == pytest.approx((2 * 300**2 / 1500) ** 0.5, abs=0.01)


@pytest.mark.parametrize("levels", ["none", "e2"])
def test_counts_without_times_are_of_the_whole_run(config, tmp_path, capsys, levels):
    (tmp_path / "counts.csv").write_text("edge,count\ne0,50\ne2,150\n", encoding="utf-8")
    options = ["--macro", levels, "--end", "200", "--counts", str(tmp_path / "counts.csv")]
    options += ["--output-prefix", "a_", "--hybrid-output", str(tmp_path / "run.json")]
    options += ["--human-readable-time", "--field-output", str(tmp_path / "run.nc")]
    assert main(["-c", str(config), *options]) == 0
    assert "GEH is below 5 at 1 of 2 sites (50%)" in capsys.readouterr().out
    sites = json.loads((tmp_path / "a_run.json").read_text(encoding="utf-8"))["counts"]
    assert [site["simulated"] for site in sites] == [900, 864]
    assert read_field(tmp_path / "a_run.nc").arrays["edge_vehicles"].tolist() == [50, 49, 48]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("edge,count\ne1,5\nE2,5\nother,1", "no edge 'E2', 'other'. Did you mean 'e2'"),
        ('<d><interval><edge id="x" entered="1"/></interval></d>', "no edge 'x'"),
        ('<d><interval><edge id="e1" speed="1"/></interval></d>', "'e1' has no 'entered'"),
        ('<d>\n<interval><edge id="e1" count="-1"/></interval></d>', "line 2: count must be 0"),
        ('<d><interval><edgeRelation from="e0" to="e1"/></interval></d>', "no count of an edge"),
        ("station,count\nA,5", "station 'A' lies on no edge"),
        ("edge,flow\ne1,5", "'flow' names no unit"),
        ("edge,time,count\ne1,0,5\ne1,5,5", "'time' names no known unit; write a plain header"),
        ("edge,begin,end,count\ne1,0,60,5\ne2,0,90,5", "line 3: each interval"),
        ("edge,begin,end,count\ne1,07:00,08:00,5", "from 25200 to 28800 s, and the run from 0"),
        ("", "a header that names edge and count"),
    ],
)
def test_bad_counts_are_explained_before_the_run(config, tmp_path, text, message):
    (tmp_path / "counts").write_text(text, encoding="utf-8")
    with pytest.raises(HybridError) as error:
        start(config, "--end", 100, "--counts", tmp_path / "counts")
    assert message in str(error.value).partition(str(tmp_path / "counts"))[2]
