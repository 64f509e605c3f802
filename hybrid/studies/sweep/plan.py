"""Turns --seeds, --vary and the options of a run into jobs."""

import csv
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from hybrid.errors import HybridError, suggest
from hybrid.outputs.redirect import names_a_file
from hybrid.run.request import OUTPUTS, Request, own_arguments, own_defaults, parse_request
from hybrid.scenario.options import SumoOptions, declared_options, read_options
from hybrid.studies.sweep.bundle import Bundle
from hybrid.studies.sweep.job import OWN_TRIPINFO, RESERVED_NAMES, SUMMARY, Job

LARGEST_SEED = 2**31 - 1
MOST_RUNS = 100_000  # more is a slip of the keyboard


@dataclass(frozen=True)
class Plan:
    varied: tuple[str, ...]
    jobs: Mapping[tuple[str, ...], Sequence[Job]]  # values of the varied options -> a job per seed
    files: Mapping[str, bytes]


def parse_seeds(text: str) -> list[int]:
    seeds: dict[int, None] = {}
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{1,10})\s*(?:-\s*(\d{1,10})\s*)?", part)
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (1, 0)
        if not first <= last <= LARGEST_SEED:
            raise HybridError(
                f"--seeds {text}: expected numbers up to {LARGEST_SEED} and rising ranges,"
                " such as 1-20 or 1,5,8-10"
            )
        if last - first >= MOST_RUNS:
            raise HybridError(f"--seeds {text}: a sweep has at most {MOST_RUNS:,} runs")
        seeds |= dict.fromkeys(range(first, last + 1))
    return list(seeds)


def parse_variations(texts: Sequence[str]) -> dict[str, list[str]]:
    """Each option's main name, and its values."""
    names = {name.replace("_", "-"): name.replace("_", "-") for name in own_defaults()}
    for name, declared in declared_options().items():
        names |= dict.fromkeys((name, *declared.synonyms), name)
    variations: dict[str, list[str]] = {}
    for text in texts:
        typed, _, listed = text.partition("=")
        typed = typed.strip().lstrip("-")
        if not listed:
            raise HybridError(f"--vary {text}: expected OPTION=VALUE,..., such as scale=0.8,1,1.2")
        if typed not in names:
            raise HybridError(
                f"--vary {text}: there is no option {typed!r}.{suggest(typed, names)}"
            )
        if names[typed] == "seed":
            raise HybridError(f"--vary {text}: give the seeds with --seeds")
        if names[typed] in variations:
            raise HybridError(f"--vary {text}: {names[typed]} is already varied")
        try:
            values = next(csv.reader([listed], skipinitialspace=True, strict=True))
        except csv.Error as error:
            raise HybridError(f"--vary {text}: cannot split the values: {error}") from error
        variations[names[typed]] = list(dict.fromkeys(value.strip() for value in values))
    return variations


def make_plan(
    arguments: Sequence[str], seeds: Sequence[int], variations: Mapping[str, Sequence[str]]
) -> Plan:
    """`arguments` are those of a single run."""
    if any(word.partition("=")[0] in ("--seed", "--srand") for word in arguments):
        raise HybridError("--seed: a sweep takes its seeds from --seeds")
    if len(seeds) * math.prod(map(len, variations.values())) > MOST_RUNS:
        raise HybridError(f"--seeds and --vary ask for more than {MOST_RUNS:,} runs")
    bundle, jobs = Bundle(RESERVED_NAMES), {}
    for values in product(*variations.values()):
        request, options = _resolve(arguments, dict(zip(variations, values, strict=True)))
        needed: set[str] = set()
        words = _own_words(request, bundle, needed)
        moved = bundle.relocate(options, needed)
        tripinfo = moved.get("tripinfo-output", "")
        if not names_a_file(tripinfo):
            tripinfo = OWN_TRIPINFO
        elif tripinfo.endswith((".csv", ".csv.gz", ".parquet")):
            raise HybridError(f"--tripinfo-output {tripinfo}: a sweep needs this output as XML")
        moved |= {"tripinfo-output": tripinfo, "random": "false", "no-step-log": "true"}
        moved.pop("seed", None)
        words += SumoOptions(dict(sorted(moved.items()))).arguments()
        inputs = tuple(sorted(needed))
        jobs[values] = [Job((*words, f"--seed={seed}"), inputs, tripinfo, seed) for seed in seeds]
    return Plan(tuple(variations), jobs, bundle.files)


def _resolve(arguments: Sequence[str], varied: Mapping[str, str]) -> tuple[Request, SumoOptions]:
    """Our options and SUMO's, with the varied values in place of any others."""
    declared = declared_options()
    changes = {name: value for name, value in varied.items() if name in declared}
    ours = [f"--{name}={value}" for name, value in varied.items() if name not in declared]
    config = changes.pop("configuration-file", None)
    request = parse_request([*arguments, *ours, *(["-c", config] if config else [])], ["gui"])
    options = read_options(request.sumo_arguments)
    if changes:
        read_options(SumoOptions(changes).arguments())  # SUMO refuses a value of the wrong type
    options = options.changed(changes)
    options.net_file()  # refuses to go on without one
    if options.number("remote-port"):
        raise HybridError("--remote-port: a scenario that waits for a client cannot run alone")
    return request, options


def _own_words(request: Request, bundle: Bundle, needed: set[str]) -> list[str]:
    def ship(option: str, path: Path) -> str:
        return bundle.output(path) if option in OUTPUTS else bundle.add(path, needed)

    if request.gui:
        raise HybridError("--gui: a sweep runs without a window")
    return [f"--hybrid-output={SUMMARY}", *own_arguments(request, ship, ["hybrid_output"])]
