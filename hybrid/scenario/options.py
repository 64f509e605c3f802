"""A SUMO command line, resolved by SUMO itself so that every spelling means what it means there."""

import os
import re
import subprocess
import xml.etree.ElementTree as ET
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import unquote

from hybrid.cache import cached, digest, source_digest
from hybrid.errors import HybridError
from hybrid.stopping import output_of
from hybrid.system import PROGRAM_SUFFIX, end, path_for_sumo, sumo_can_spell

TRUE_WORDS = frozenset({"true", "1", "yes", "on", "x", "t"})
# SUMO types an option as FILE without saying which way the data goes. The others are outputs.
REFERRING_INPUTS = ("net-file", "route-files", "additional-files", "load-state")
PLAIN_INPUTS = (
    *("weight-files", "astar.all-distances", "astar.landmark-distances", "phemlight-path"),
    *("fcd-output.filter-edges.input-file", "device.ssm.filter-edges.input-file"),
    "device.fcd-replay.files",
)
SECONDS_PER_CLOCK_FIELD = (1, 60, 3600, 86400)
SAVING = ("--save-configuration", "stdout")
CONFIG = ("-c", "--configuration-file", "--configuration")
_begun: dict[tuple[str, ...], "subprocess.Popen[str]"] = {}  # by command line
_latest: dict[str, dict[str, str]] = {}  # what SUMO made of the last one


def sumo_home() -> Path:
    """The `eclipse-sumo` wheel, which matches libsumo whatever SUMO_HOME says."""
    spec = find_spec("sumo")
    if spec is None or spec.origin is None:
        raise HybridError("SUMO is missing: install the eclipse-sumo package")
    return Path(path_for_sumo(spec.origin)).parent


def sumo_binary(name: str = "sumo") -> str:
    os.environ.setdefault("SUMO_HOME", str(sumo_home()))  # where SUMO looks for its schemas
    if not {"PROJ_LIB", "PROJ_DATA"} & os.environ.keys():
        os.environ["PROJ_LIB"] = os.environ["PROJ_DATA"] = str(sumo_home() / "data" / "proj")
    return str(sumo_home() / "bin" / f"{name}{PROGRAM_SUFFIX}")


def sumo_command(name: str, arguments: Sequence[str]) -> list[str]:
    """The command line of one of SUMO's programs, with paths that it can open."""
    words = [sumo_binary(name)]
    for word in map(str, arguments):
        option, equals, value = word.partition("=") if word.startswith("-") else ("", "", word)
        words.append(option + equals + ",".join(map(path_for_sumo, value.split(","))))
    return words


def _launch(name: str, arguments: Sequence[str]) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        sumo_command(name, arguments),
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    )


def run_tool(name: str, arguments: Sequence[str]) -> str:
    """Run one of SUMO's programs and return what it printed. Its errors keep SUMO's words."""
    with _begun.pop((name, *arguments), None) or _launch(name, arguments) as process:
        try:
            printed, errors = output_of(process)
        except BaseException:
            end(process)
            raise
    if process.returncode:
        start = max(errors.find("Error: "), 0)
        message = errors[start:].removeprefix("Error: ").replace("Quitting (on error).", "")
        raise HybridError(message.strip() or f"{name} ended with code {process.returncode}")
    return printed


def sumo_version() -> str:
    """With its build features. It belongs in the key of whatever SUMO's programs have made."""
    binary = sumo_binary()
    file = os.stat(binary)
    name = f"version-{digest(binary, file.st_size, file.st_mtime_ns)}"
    return cached(name, lambda: run_tool("sumo", ["--version"]))


def parse_time(text: str) -> float:
    """Seconds from a number or a clock time such as 15:00:00."""
    if ":" not in text:
        return float(text)
    fields = reversed(text.strip().removeprefix("-").split(":"))
    seconds = sum(float(f) * unit for f, unit in zip(fields, SECONDS_PER_CLOCK_FIELD, strict=False))
    return -seconds if text.strip().startswith("-") else seconds


def is_same(value: str, neutral: str) -> bool:
    """Whether an option or attribute has this value, however it is spelled. Empty always has."""
    if neutral in ("true", "false"):
        return (value.lower() in TRUE_WORDS) == (neutral == "true")
    try:
        return float(value) == float(neutral)
    except ValueError:
        return value.strip() in ("", neutral)


@dataclass(frozen=True)
class Declared:
    """What SUMO says about one of its options."""

    default: str
    type: str
    synonyms: tuple[str, ...]


def declared_options() -> dict[str, Declared]:
    def ask_sumo() -> dict[str, Declared]:
        template = ET.fromstring(run_tool("sumo", ["--save-template", "stdout"]))
        return {
            e.tag: Declared(e.attrib["value"], e.attrib["type"], (*e.get("synonymes", "").split(),))
            for e in template.iterfind("*/*")
        }

    return cached(
        f"options-{digest(sumo_version(), source_digest('scenario/options.py'))}", ask_sumo
    )


@dataclass(frozen=True)
class SumoOptions:
    """The options that a config and a command line set, by their main names.

    Paths are relative to the working directory.
    """

    values: Mapping[str, str]
    config: Path | None = None
    declared: Mapping[str, Declared] = field(default_factory=declared_options, repr=False)

    def __contains__(self, name: str) -> bool:
        return bool(self.values.get(name))

    def text(self, name: str) -> str:
        return self.values.get(name, self.declared[name].default)

    def has_default(self, name: str) -> bool:
        return is_same(self.text(name), self.declared[name].default)

    def flag(self, name: str) -> bool:
        return self.text(name).lower() in TRUE_WORDS

    def number(self, name: str) -> float:
        """A number, or a time in seconds."""
        try:
            return parse_time(self.text(name))
        except ValueError:
            raise HybridError(f"--{name}: {self.text(name)!r} is not a number or a time") from None

    def paths(self, name: str) -> list[Path]:
        return [Path(part.strip()) for part in self.text(name).split(",") if part.strip()]

    def net_files(self) -> list[Path]:
        if not self.paths("net-file"):
            raise HybridError("no net is given: name a config with -c, or a net with -n")
        return self.paths("net-file")

    def net_file(self) -> Path:
        """The first one, after which a scenario is named."""
        return self.net_files()[0]

    def changed(self, changes: Mapping[str, str]) -> "SumoOptions":
        return SumoOptions({**self.values, **changes}, self.config, self.declared)

    def arguments(self) -> list[str]:
        """A command line for SUMO. It names the config too, as some devices write beside it."""
        words = ["-c", str(self.config)] if self.config else []
        for name, value in self.values.items():
            words += [f"--{name}={value}"] if value else [f"--{name}", ""]
        return words


def input_files(options: SumoOptions) -> list[Path]:
    """The config, and the inputs that the options name."""
    named = [path for name in REFERRING_INPUTS + PLAIN_INPUTS for path in options.paths(name)]
    return [options.config, *named] if options.config else named


def begin_reading_options(arguments: Sequence[str]) -> None:
    """Set SUMO to work on them, for a later `read_options`."""
    if arguments:
        words = _saving(arguments)
        _begun["sumo", *words] = _launch("sumo", words)


def _saving(arguments: Sequence[str]) -> list[str]:
    """SUMO opens only the config for this. Elsewhere, numbers stand for what it cannot spell."""
    config = value_in(arguments, CONFIG)

    def spelt(word: str) -> str:
        if sumo_can_spell(word) or config in (word, word.partition("=")[2]):
            return word
        return "".join(c if sumo_can_spell(c) else f"~letter{ord(c)}~" for c in word)

    return [*map(spelt, map(str, arguments)), *SAVING]


def read_options(arguments: Sequence[str]) -> SumoOptions:
    if not arguments:
        return SumoOptions({})
    values, declared, config = _values(arguments), declared_options(), config_named_in(arguments)
    escaped = [name for name in values if declared[name].type == "FILE" and "%" in values[name]]
    if config and escaped:  # SUMO decodes the paths of a config, and not those that are typed
        saved = _values(["-c", str(config)])
        for name in escaped:
            own = saved.get(name, "").split(",")
            values[name] = ",".join(_decoded(p) if p in own else p for p in values[name].split(","))
    return SumoOptions(values, config, declared)


def _values(arguments: Sequence[str]) -> dict[str, str]:
    """The episodes of a script mostly differ in their seed alone, and then SUMO is asked once."""
    words, config, seed = [*map(str, arguments)], config_named_in(arguments), {}
    if "--seed" in words[:-1] and re.fullmatch(
        "[0-9]{1,9}", words[at := words.index("--seed") + 1]
    ):
        seed, words[at] = {"seed": words[at]}, ""
    try:
        content = config.read_bytes() if config and config.is_file() else b""
    except OSError:
        return _values_from_sumo(arguments)
    key = digest(words, os.getcwd(), content)
    # SUMO fills in the time and the variables of the environment, and a pipe has no content.
    may_vary = "${" in repr((words, content)) or ((config or words[0][:1] != "-") and not content)
    if key not in _latest or may_vary or _begun:
        values = _values_from_sumo(arguments)
        _latest.clear()
        _latest[key] = values
    return _latest[key] | seed


def _values_from_sumo(arguments: Sequence[str]) -> dict[str, str]:
    output = run_tool("sumo", _saving(arguments))
    start, stop = output.find("<sumoConfiguration"), output.rfind(">") + 1
    if start < 0:
        raise HybridError(f"SUMO found nothing to simulate in: {' '.join(arguments)}")
    options = ET.fromstring(output[start:stop]).iterfind("*/*")
    return {
        option.tag: re.sub(r"~letter(\d+)~", lambda n: chr(int(n[1])), option.attrib["value"])
        for option in options
    }


def _decoded(path: str) -> str:
    """One stray percent sign leaves all of it as it is."""
    return path if re.search("%(?![0-9A-Fa-f]{2})", path) else unquote(path)


def value_in(arguments: Sequence[str], spellings: Collection[str]) -> str | None:
    """What a command line gives to an option, without asking SUMO."""
    for word, following in zip(arguments, [*arguments[1:], ""], strict=False):
        name, equals, value = word.partition("=")
        if re.fullmatch("-[A-Za-z]+", name):  # of joined letters, as in -vc, the last takes it
            name = f"-{name[-1]}"
        if name in spellings:
            return value if equals else following
    return None


def config_named_in(arguments: Sequence[str]) -> Path | None:
    name = value_in(arguments, CONFIG)
    return None if name is None else Path(name)
