"""A focus in longitude and latitude, as a polygon or TAZ, or from GeoJSON."""

import json
import subprocess
import sys

import numpy as np
import pytest
from roads import SCENARIOS, build, flow, hybrid, shipped

from hybrid.errors import HybridError
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.selection import select

# netconvert projects these: four edges of 0.01°, or 678 m, along the parallel 52.5° north.
NODES = {f"n{n}": (13.4 + n / 100, 52.5) for n in range(5)}
EDGES = {f"e{n}": (f"n{n}", f"n{n + 1}", 1, 14) for n in range(4)}
SHAPES = """
<poly id="metres" shape="900,-99 1000,-99 1000,199 900,199"/>
<poly id="degrees" geo="true" shape="13.424,52.499 13.426,52.499 13.425,52.501"/>
<taz id="listed" edges="e0" shape="900,-99 1000,-99 1000,199"/>
<taz id="weighted"><tazSource id="e2" weight="1"/><tazSink id="e3" weight="1"/></taz>
"""


def ring(west, east, half=0.001):
    south, north = 52.5 - half, 52.5 + half
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def polygon(*rings):
    return {"type": "Polygon", "coordinates": list(rings)}


def features(*geometries):
    listed = [{"type": "Feature", "properties": {}, "geometry": one} for one in geometries]
    return {"type": "FeatureCollection", "features": listed}


@pytest.fixture(scope="module")
def config(tmp_path_factory):
    folder, demand = tmp_path_factory.mktemp("geo"), flow("f", "e0 e1 e2 e3", 600, end=60)
    return build(folder, NODES, EDGES, demand, additional=SHAPES, netconvert=["--proj.utm"])


@pytest.fixture
def names(config, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    network = read_network(config.with_name("net.xml"), config.with_name("additional.xml"))

    def selected(selection, content=None):
        if content is not None:
            text = content if isinstance(content, str) else json.dumps(content)
            (tmp_path / "file").write_text(text, encoding="utf-8")
        return " ".join(network.edge_ids[e] for e in np.flatnonzero(select(network, selection)))

    return selected


@pytest.mark.parametrize(
    ("selection", "content", "expected"),
    [
        ("geobox:13.416,52.501,13.414,52.499", None, "e1"),
        ("geobox:-180,-90,180,90", None, "e0 e1 e2 e3"),
        ("geocircle:13.415,52.5,320", None, "e1"),
        ("geocircle:13.415,52.5,360", None, "e0 e1 e2"),
        ("poly:metres", None, "e1"),
        ("poly:metres,degrees", None, "e1 e2"),
        ("taz:listed", None, "e0"),
        ("taz:weighted", None, "e2 e3"),
        ("taz:a@file", '<tazs><taz id="a" shape="9,-99 99,-99 50,99"/></tazs>', "e0"),
        ("file", f"<additional>{SHAPES}</additional>", "e0 e1 e2 e3"),
        ("file", polygon(ring(13.414, 13.426)), "e1 e2"),
        ("file", polygon(ring(13.39, 13.45, 0.01), ring(13.409, 13.421)), "e0 e2 e3"),
        ("file", features(None, {"type": "Point"}, polygon(ring(13.434, 13.436))), "e3"),
        ("file", {"type": "MultiPolygon", "coordinates": [[ring(13.401, 13.402)]]}, "e0"),
        ("file", polygon(ring(13.424, 13.426)) | {"crs": {"name": "EPSG::4326"}}, "e2"),
    ],
)
def test_an_area_selects_the_edges_that_touch_it(names, selection, content, expected):
    assert names(selection, content) == expected


@pytest.mark.parametrize(
    ("selection", "content", "message"),
    [
        (
            "geobox:52.4,13.4,52.6,13.5",
            None,
            "within geobox:13.40.*longitude first",
        ),
        ("geobox:800,800,1200,1200", None, "800,800 is not a longitude and a latitude"),
        ("geocircle:13.4,52.5", None, "expected geocircle:LON,LAT,METRES"),
        ("geocircle:13.4,52.5,-1", None, "radius"),
        ("poly:meters", None, "no poly 'meters'. Did you mean 'metres'"),
        ("taz:x", None, "taz:x@FILE"),
        ("taz:x@nowhere.xml", None, "nowhere.xml: cannot read"),
        ("file", "<additional/>", "file: the file holds no poly and no taz"),
        ("file", '<a><taz id="z" edges="e9"/></a>', "file, taz 'z': the net has no edge 'e9'"),
        ("file", '<a><poly id="p" shape="1,2 3"/></a>', "file, poly 'p': expected shape"),
        ("file", '{"type":\n}', "file, line 2: not valid JSON"),
        ("file", {"format": 1}, "file: not GeoJSON"),
        ("file", features({"type": "LineString"}), "holds no Polygon"),
        ("file", features(polygon([[1, 2], [3]])), "feature 1: a polygon needs three"),
        ("file", polygon(ring(390_000, 391_000)), "export the file in WGS 84"),
        ("file", polygon(ring(1, 2)) | {"crs": {"name": "EPSG:25833"}}, "export the file"),
    ],
)
def test_a_bad_area_is_explained(names, selection, content, message):
    with pytest.raises(HybridError, match=message):
        names(selection, content)


def test_degrees_need_a_projected_net():
    with pytest.raises(HybridError, match=r"town\.net\.xml has no geo-projection"):
        select(read_network(SCENARIOS / "town" / "town.net.xml"), "geocircle:13.4,52.5,100")


def test_a_run_finds_shapes_in_its_additional_files(config):
    assert hybrid(config, "--focus", "poly:degrees").trips == hybrid(config, "--focus", "e2").trips


def test_a_plain_run_imports_no_geometry_library():
    words = ["-m", "hybrid", "-c", shipped("town"), "--focus", "around:B1:100", "--end", "1"]
    done = subprocess.run([sys.executable, "-X", "importtime", *words], capture_output=True)
    assert done.returncode == 0 and b"shapely" not in done.stderr
