"""Turns --seeds, --vary, --variant and the options of a run into jobs."""

import argparse
import csv
import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from hybrid.errors import HybridError, suggest
from hybrid.outputs.redirect import names_a_file
from hybrid.outputs.report.saved import Document, read_document
from hybrid.run.request import OUTPUTS, Request, own_arguments, own_defaults, parse_request
from hybrid.scenario.config_notes import read_notes
from hybrid.scenario.net import Network
from hybrid.scenario.options import SumoOptions, declared_options, read_options
from hybrid.scratch import scratch_folder
from hybrid.studies.sweep.bundle import Bundle
from hybrid.studies.sweep.changes import changed_edges, network_of
from hybrid.studies.sweep.job import EDGES, OWN_TRIPINFO, RESERVED_NAMES, SUMMARY, Job
from hybrid.studies.sweep.levels import keeping_micro, shared_script
from hybrid.studies.sweep.variants import BASE, Variant

LARGEST_SEED = 2**31 - 1
MOST_RUNS = 100_000  # more is a slip of the keyboard
EDGE_DATA = (
    f'<additional><edgeData id="sumo-hybrid:sweep" file="{EDGES}" excludeEmpty="true"'
    ' writeAttributes="entered departed timeLoss"/></additional>'
)


class Case(NamedTuple):
    values: tuple[str, ...]  # of the varied options
    variant: str


@dataclass
class Setup:
    """Of one case. Its jobs have no seed yet."""

    request: Request  # as the user gave it
    options: SumoOptions
    changed: set[str]  # the edges on which any variant differs from its base
    script: Document | None  # that the user gave to --replay, in a sweep with variants
    job: Job
    plain_job: Job


@dataclass
class Plan:
    varied: tuple[str, ...]
    variants: tuple[str, ...]  # without the base
    setups: Mapping[Case, Setup]
    networks: Mapping[Case, Network]  # if there are variants or counts
    seeds: list[int]
    confirmed: int  # how many of the seeds plain SUMO repeats
    bundle: Bundle

    def jobs(self, case: Case) -> list[Job]:
        return [self.setups[case].job.seeded(seed) for seed in self.seeds]

    def plain_jobs(self, case: Case) -> list[Job]:
        return [self.setups[case].plain_job.seeded(seed) for seed in self.seeds[: self.confirmed]]

    @property
    def bases(self) -> list[Case]:
        return [case for case in self.setups if case.variant == BASE]

    def sides(self, base: Case) -> list[Case]:
        return [Case(base.values, name) for name in (BASE, *self.variants)]

    def label(self, case: Case) -> str:
        words = map("{}={}".format, self.varied, case.values)
        return " ".join([*[case.variant] * bool(self.variants), *words]) or "all runs"

    def key(self, case: Case) -> list[str]:
        """The first cells of its rows, under `key_header`."""
        return [*case.values, *[case.variant] * bool(self.variants)]

    @property
    def key_header(self) -> list[str]:
        return self.key(Case(self.varied, "variant"))

    def replay(self, base: Case, summaries: Sequence[Document]) -> None:
        """From now on, the base and its variants take their levels from these runs."""
        for case in self.sides(base):
            setup = self.setups[case]
            script = shared_script(summaries, setup.changed, self.networks[case])
            needed = set(setup.job.inputs)
            name = self.bundle.add_text("levels.json", json.dumps(script), needed)
            arguments = *setup.job.arguments, f"--replay={name}"
            setup.job = replace(setup.job, arguments=arguments, inputs=tuple(sorted(needed)))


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
    arguments: Sequence[str],
    seeds: Sequence[int],
    variations: Mapping[str, Sequence[str]],
    variants: Mapping[str, Variant],
    confirmed: int,
) -> Plan:
    """`arguments` are those of a single run."""
    if any(word.partition("=")[0] in ("--seed", "--srand") for word in arguments):
        raise HybridError("--seed: a sweep takes its seeds from --seeds")
    if len(seeds) * (1 + len(variants)) * math.prod(map(len, variations.values())) > MOST_RUNS:
        raise HybridError(f"--seeds and --vary ask for more than {MOST_RUNS:,} runs")
    bundle, setups, networks = Bundle(RESERVED_NAMES), dict[Case, Setup](), {}
    by_files: dict[str, Network] = {}  # so that cases share a net in memory
    for values in product(*variations.values()):
        varied = dict(zip(variations, values, strict=True))
        request, base = _resolve(arguments, varied)
        sides = {Case(values, BASE): base}
        for name, variant in variants.items():
            sides[Case(values, name)] = _options_of(variant, arguments, varied, request, base)
        for case, options in sides.items() if variants or request.counts else ():
            files = f"{options.text('net-file')}\n{options.text('additional-files')}"
            networks[case] = by_files[files] = by_files.get(files) or network_of(options)
        if request.counts:
            from hybrid.calibration.detectors.counts import read_counts  # slow to load

            read_counts(request.counts, networks[Case(values, BASE)], base)  # to refuse them now
        if variants:
            setups |= _study_setups(request, sides, networks, bundle)
        else:
            jobs = _job(request, base, bundle, False), _job(None, base, bundle, False)
            setups[Case(values, BASE)] = Setup(request, base, set(), None, *jobs)
    return Plan(tuple(variations), (*variants,), setups, networks, [*seeds], confirmed, bundle)


def _study_setups(
    request: Request,
    sides: Mapping[Case, SumoOptions],
    networks: Mapping[Case, Network],
    bundle: Bundle,
) -> dict[Case, Setup]:
    base, *others = sides
    changed = {edge for case in others for edge in changed_edges(sides[base], sides[case])}
    script = read_document(request.replay) if request.replay else None
    if script and script.get("net") != networks[base].fingerprint:
        raise HybridError(f"{request.replay}: not the summary of a run on the base's net")
    setups = {}
    for case, options in sides.items():
        own = replace(request, replay=None, counts=request.counts if case == base else None)
        with scratch_folder() as folder:
            own = keeping_micro(own, changed, networks[base], networks[case], folder)
            jobs = _job(own, options, bundle, True), _job(None, options, bundle, False)
        setups[case] = Setup(request, options, changed, script, *jobs)
    return setups


def _options_of(
    variant: Variant,
    arguments: Sequence[str],
    varied: Mapping[str, str],
    request: Request,
    base: SumoOptions,
) -> SumoOptions:
    if variant.config is None:
        return variant.applied_to(base)
    own, options = _resolve(arguments, {**varied, "configuration-file": str(variant.config)})
    words = [set(own_arguments(r, lambda _, path: path.resolve(), OUTPUTS)) for r in (own, request)]
    if read_notes(variant.config) and (others := words[0] - words[1]):
        raise HybridError(
            f"{variant.config}: it sets {min(others)}, but a variant takes sumo-hybrid's options"
            " from the base; set it there, or with --vary"
        )
    return variant.applied_to(options)


def _job(request: Request | None, options: SumoOptions, bundle: Bundle, has_edge_data: bool) -> Job:
    """Without a request, it is plain SUMO's."""
    needed: set[str] = set()
    words = _own_words(request, bundle, needed) if request else []
    moved = bundle.relocate(options, needed)
    tripinfo = moved.get("tripinfo-output", "")
    if not names_a_file(tripinfo):
        tripinfo = OWN_TRIPINFO
    elif tripinfo.endswith((".csv", ".csv.gz", ".parquet")):
        raise HybridError(f"--tripinfo-output {tripinfo}: a sweep needs this output as XML")
    moved |= {"tripinfo-output": tripinfo, "random": "false", "no-step-log": "true"}
    moved.pop("seed", None)
    if has_edge_data:
        files = moved.get("additional-files"), bundle.add_text("edges.add.xml", EDGE_DATA, needed)
        moved["additional-files"] = ",".join(filter(None, files))
    words += SumoOptions(dict(sorted(moved.items()))).arguments()
    return Job(tuple(words), tuple(sorted(needed)), tripinfo, request is None, has_edge_data)


def _resolve(arguments: Sequence[str], varied: Mapping[str, str]) -> tuple[Request, SumoOptions]:
    """Our options and SUMO's, with the varied values in place of any others."""
    declared = declared_options()
    changes = {name: value for name, value in varied.items() if name in declared}
    ours = [f"--{name}={value}" for name, value in varied.items() if name not in declared]
    config = changes.pop("configuration-file", None)
    if config:
        arguments = [*_without_config(arguments), "-c", config]
    request = parse_request([*arguments, *ours], ["gui"])
    options = read_options(request.sumo_arguments)
    if changes:
        read_options(SumoOptions(changes).arguments())  # SUMO refuses a value of the wrong type
    options = options.changed(changes)
    options.net_file()  # refuses to go on without one
    if options.number("remote-port"):
        raise HybridError("--remote-port: a scenario that waits for a client cannot run alone")
    if options.text("output.format") != "xml":
        raise HybridError(
            "--output.format: a sweep reads its runs' trips as XML; name each other output .csv or"
            " .parquet instead"
        )
    return request, options


def _without_config(arguments: Sequence[str]) -> list[str]:
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("-c", "--configuration-file", "--configuration", nargs="?")
    words = parser.parse_known_args(arguments)[1]
    return words[1:] if words and words[0].endswith("cfg") and words[0][0] != "-" else words


def _own_words(request: Request, bundle: Bundle, needed: set[str]) -> list[str]:
    def ship(option: str, path: Path) -> str:
        return bundle.output(path) if option in OUTPUTS else bundle.add(path, needed)

    if request.gui:
        raise HybridError("--gui: a sweep runs without a window")
    return [f"--hybrid-output={SUMMARY}", *own_arguments(request, ship, ["hybrid_output"])]
