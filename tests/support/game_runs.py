"""Run this file to try the scenarios under SUMO's tools/game, all macro and half macro."""

import random
import shutil
import sys
import tempfile
from pathlib import Path

from roads import hybrid, plain

from hybrid.errors import HybridError
from hybrid.scenario.net_reader import read_network
from hybrid.scenario.options import read_options, sumo_home

END = 600  # s after the scenario's beginning


def copy_of_game(folder):
    """The scenarios write beside their configs."""
    return shutil.copytree(sumo_home() / "tools" / "game", folder / "game")


def run_both_ways(config):
    """Returns the trip time of each over plain SUMO's."""
    options = read_options(["-c", str(config)])
    end = "--end", options.number("begin") + END
    names = read_network(options.paths("net-file")[0]).edge_ids
    half = config.with_suffix(".half.txt")
    half.write_text("\n".join(random.Random(1).sample(names, len(names) // 2)))
    reference = plain(config, *end).trip_time
    return [hybrid(config, "--macro", edges, *end).trip_time / reference for edges in ("all", half)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for path in sorted(copy_of_game(Path(scratch)).glob("*.sumocfg")):
            try:
                read_options(["-c", str(path)])
            except HybridError as error:
                print(f"{path.stem}: not runnable in plain SUMO: {error}", file=sys.stderr)
                continue
            print(
                f"{path.stem}:", *(f"{ratio - 1:+.1%}" for ratio in run_both_ways(path)), flush=True
            )
