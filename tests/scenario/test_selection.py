import numpy as np
import pytest
from hypothesis import given, strategies as st
from roads import SCENARIOS, road

from hybrid.errors import HybridError
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.regions import place_boundaries
from hybrid.scenario.selection import select

TOWN = read_network(SCENARIOS / "town" / "town.net.xml")


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("road")
    return read_network(road(folder, [(500, 1, 14)] * 4, "").parent / "net.xml")


def names(network, selection):
    return [network.edge_ids[edge] for edge in np.flatnonzero(select(network, selection))]


@pytest.mark.parametrize(
    ("selection", "expected"),
    [
        ("none", []),
        ("e1, e3", ["e1", "e3"]),
        ("box:700,50,600,-50", ["e1"]),  # no point of the edge's shape lies in it
        ("around:n1:0", ["e0", "e1"]),
        ("around:n1:510", ["e0", "e1", "e2"]),
    ],
)
def test_each_form(network, selection, expected):
    assert names(network, selection) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_netedit_or_a_person_writes_it(network, tmp_path, encoding):
    path = tmp_path / "área.txt"
    path.write_bytes(
        "# café\r\nedge:e0\r\n\r\njunction:n1\r\nlane:e2_0\r\n e3 \r\n".encode(encoding)
    )
    assert names(network, str(path)) == ["e0", "e2", "e3"]


@pytest.mark.parametrize(
    ("selection", "message"),
    [
        ("E1", "Did you mean 'e1'"),
        ("missing.txt", "no file and no edge"),
        ("box:1,2,3", "expected box:X1,Y1,X2,Y2"),
        ("box:1,2,3,nan", "expected box:X1,Y1,X2,Y2"),
        ("box:0,900,9,999", "holds no edge; the net spans"),
        ("around:n9:5", "no junction 'n9'"),
        ("around:n1:-5", "negative"),
    ],
)
def test_mistakes_are_named(network, selection, message):
    with pytest.raises(HybridError, match=message):
        select(network, selection)


@given(st.lists(st.booleans(), min_size=len(TOWN.edges), max_size=len(TOWN.edges)))
def test_a_junction_belongs_to_one_level_with_all_its_traffic(wanted):
    sections, edges = place_boundaries(TOWN, np.array(wanted)), TOWN.edges
    assert not (sections.macro & ~np.array(wanted)).any()
    assert (sections.start < sections.stop).all()
    in_sumo = {
        "from_junction": ~sections.macro | (sections.start > 0),
        "to_junction": ~sections.macro | (sections.stop < edges["length"]),
    }
    micro = {junction for end, own in in_sumo.items() for junction in edges[end][own]}
    assert not micro & {junction for end, own in in_sumo.items() for junction in edges[end][~own]}
