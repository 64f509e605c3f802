"""Rebuild the nets in scenarios/ from the plain XML here: `python sumo_nets/build.py`.

The motorway, the town and the grid are edited in this folder. The standard elements are defined in
hybrid/studies/elements.py, because an installed package needs them too; their plain XML and their
whole scenario folders are written from there.
"""

from pathlib import Path

from hybrid.studies.elements import ELEMENTS, write_plain_xml
from hybrid.studies.sumo_files import build_plain_net
from hybrid.studies.synthetic import write_element

SOURCES = Path(__file__).resolve().parent
SCENARIOS = SOURCES.parent / "scenarios"
SECONDS_PER_VEHICLE_AND_LANE = 4.0


def main() -> None:
    for name, element in ELEMENTS.items():
        write_plain_xml(SOURCES, name)
        write_element(SCENARIOS / name, name, SECONDS_PER_VEHICLE_AND_LANE / element.lanes)
    for nodes in sorted(SOURCES.glob("*.nod.xml")):
        name = nodes.name.removesuffix(".nod.xml")
        if name not in ELEMENTS:
            (SCENARIOS / name).mkdir(exist_ok=True)
            build_plain_net(SOURCES, name, SCENARIOS / name / f"{name}.net.xml")


if __name__ == "__main__":
    main()
