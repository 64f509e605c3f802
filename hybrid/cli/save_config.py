"""`--save-configuration`: SUMO writes its options, and ours are added."""

import os
from pathlib import Path

from hybrid.files import check_outputs, replacing
from hybrid.run.request import Request, own_options
from hybrid.scenario.config_notes import format_notes, with_notes
from hybrid.scenario.options import TRUE_WORDS, run_tool, value_in

SAVING = ("-C", "--save-config", "--save-configuration")
RELATIVE = ("--save-configuration.relative", "--save-config.relative")
STDOUT = ("stdout", "STDOUT", "-")


def save_config(request: Request) -> None:
    words = request.sumo_arguments
    name = value_in(words, SAVING) or ""
    target = Path(name)
    switch = value_in(words, RELATIVE)
    all_relative = switch is not None and (switch[:1] in ("", "-") or switch.lower() in TRUE_WORDS)
    read: list[Path] = []

    def from_the_config(_: str, path: Path) -> object:
        read.append(path)
        if path.is_absolute() and not all_relative:
            return path
        return os.path.relpath(path, target.parent)

    options = own_options(request, from_the_config)
    notes = format_notes((name, "true" if text is None else text) for name, text in options)
    if name and name not in STDOUT:
        check_outputs([target], read)
    printed = run_tool("sumo", words)
    if name in STDOUT:
        printed = with_notes(printed, notes)
    elif notes and target.is_file():
        text = target.read_text("utf-8", "surrogateescape")
        with replacing(target) as draft:
            draft.write_text(with_notes(text, notes), "utf-8", "surrogateescape")
    print(printed, end="")
