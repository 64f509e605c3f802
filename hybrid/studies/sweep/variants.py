"""What --variant names, and the options of SUMO that follow from it."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from hybrid.errors import HybridError
from hybrid.scenario.options import REFERRING_INPUTS, SumoOptions, read_options
from hybrid.scenario.xml_stream import Attributes, walk

BASE = "base"
NAME = re.compile(r"\w[\w.-]*")  # it becomes the name of a file
OPTION_OF_ROOT = {"net": "net-file", "routes": "route-files"}
NETCONVERT_ROOTS = ("nodes", "edges", "connections", "types", "osm")


class Variant(NamedTuple):
    config: Path | None
    files: dict[str, list[Path]]  # by SUMO's option

    def applied_to(self, options: SumoOptions) -> SumoOptions:
        """`options` come from its config, if it has one, and from the command line."""
        if self.config:
            own = read_options(["-c", str(self.config)])
            options = options.changed({k: own.text(k) for k in REFERRING_INPUTS if k in own})
        for name, paths in self.files.items():
            kept = [] if name == "net-file" else options.paths(name)
            files = {path.resolve(): str(path) for path in (*kept, *paths)}
            options = options.changed({name: ",".join(files.values())})
        return options


def parse_variants(texts: Sequence[str]) -> dict[str, Variant]:
    variants: dict[str, Variant] = {}
    for text in texts:
        name, _, listed = (part.strip() for part in text.partition("="))
        paths = [Path(part.strip()) for part in listed.split(",") if part.strip()]
        if not (paths and NAME.fullmatch(name)):
            raise HybridError(
                f"--variant {text}: expected NAME=FILE,..., such as works=closure.add.xml, with a"
                " name of letters, digits and _.-"
            )
        if name.casefold() in (other.casefold() for other in (BASE, *variants)):
            raise HybridError(f"--variant {text}: the name {name!r} is taken")
        files: dict[str, list[Path]] = {}
        for path in paths:
            files.setdefault(_option_for(path), []).append(path)
        configs = files.pop("configuration-file", [])
        if len(configs) > 1 or len(files.get("net-file", ())) > 1:
            raise HybridError(f"--variant {text}: a variant has one config and one net at most")
        variants[name] = Variant(next(iter(configs), None), files)
    return variants


def _option_for(path: Path) -> str:
    roots = []

    def stop_at_root(tag: str, _: Attributes) -> None:
        roots.append(tag)
        raise StopIteration

    with suppress(StopIteration):
        walk(path, stop_at_root)
    root = roots[0] if roots else ""
    if root in NETCONVERT_ROOTS:
        raise HybridError(f"{path}: this is input for netconvert; name the net that it builds")
    if root.lower().endswith("configuration") or path.suffix == ".sumocfg":
        return "configuration-file"
    return OPTION_OF_ROOT.get(root, "additional-files")
