"""A sweep needs every trip's record, and gives users only those that they asked for."""

import gzip
from collections.abc import Sequence
from pathlib import Path

from hybrid.files import replacing
from hybrid.outputs.sumo_format import attributes_of
from hybrid.scenario.options import TRUE_WORDS, value_in

UNFINISHED, UNDEPARTED = "--tripinfo-output.write-unfinished", "--tripinfo-output.write-undeparted"


def with_all_trips(arguments: Sequence[str]) -> list[str]:
    others = [word for word in arguments if not word.startswith((UNFINISHED, UNDEPARTED))]
    return [*others, f"{UNFINISHED}=true", f"{UNDEPARTED}=true"]


def keep_as_asked(path: Path, arguments: Sequence[str]) -> None:
    def asks(option: str) -> bool:
        return (value_in(arguments, [option]) or "").lower() in TRUE_WORDS

    if asks(UNDEPARTED):
        return
    # One of these is -1 in the record of a vehicle, person or container that is left out.
    telling = ("depart",) if asks(UNFINISHED) else ("depart", "arrival", "duration")
    opener, is_kept = gzip.open if path.suffix == ".gz" else open, True
    with replacing(path) as draft, opener(path, "rb") as source, opener(draft, "wb") as target:
        for line in source:
            if line.startswith((b"    <tripinfo ", b"    <personinfo ", b"    <containerinfo ")):
                record = attributes_of(line.decode("latin-1"))
                is_kept = not any(record.get(key, "").startswith("-") for key in telling)
            if is_kept or line.startswith(b"</"):
                target.write(line)
