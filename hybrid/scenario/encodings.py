"""SUMO reads XML in nearly any encoding, and expat in few. So other ones are turned into UTF-8."""

import codecs
import io
import re
from contextlib import suppress
from typing import Any

HEAD = 1024  # bytes, which hold the declaration
EBCDIC = "cp037"  # its variants agree on the letters of a declaration
# As in XML's appendix F, the first bytes tell the width and order of the characters.
WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
DECLARED = re.compile(r"""(<\?xml\s[^>]*?encoding\s*=\s*["'])([\w.:-]+)""")
ALIASES = {"windows-31j": "cp932"}


def in_utf8(file: io.BufferedIOBase) -> io.BufferedIOBase:
    """Takes the file over."""
    try:
        head = file.read(HEAD)
        file.seek(3 if head.startswith(codecs.BOM_UTF8) else 0)
    except BaseException:
        file.close()
        raise
    for codec in WIDE:
        if head.startswith(("\ufeff".encode(codec), "<".encode(codec))):
            return io.BufferedReader(_Recoded(file, codec, codec))
    family = EBCDIC if head.startswith("<?xml".encode(EBCDIC)) else "ascii"
    found = DECLARED.match(head.removeprefix(codecs.BOM_UTF8).decode(family, "replace"))
    if not found or found[2].upper() == "UTF-8":
        return file
    return io.BufferedReader(_Recoded(file, _codec(found[2], family), found[2]))


def _codec(name: str, family: str) -> str:
    """For a name that Python lacks, the letters that all of its family share."""
    name = name.lower()
    if re.search("utf-?(16|32)|ucs-?[24]", name):  # wrong, or the first bytes would have shown it
        return "utf-8"
    for spelling in (ALIASES.get(name, name), re.sub("^(windows|ibm|ms)-?", "cp", name)):
        with suppress(LookupError, UnicodeError):
            "<".encode(spelling)  # which also refuses codecs that are not for text
            return spelling
    return family


class _Recoded(io.RawIOBase):
    def __init__(self, file: io.BufferedIOBase, codec: str, name: str) -> None:
        self._file, self._name = file, name
        self._decoder = codecs.getincrementaldecoder(codec)()
        self._ready, self._line, self._is_first = io.BytesIO(), 1, True

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        while not (count := self._ready.readinto(buffer)):
            data = self._file.read(1 << 16)
            self._ready = io.BytesIO(self._recode(data))
            if not data:
                return self._ready.readinto(buffer)
        return count

    def _recode(self, data: bytes) -> bytes:
        try:
            text = self._decoder.decode(data, final=not data)
            if self._is_first:
                text, self._is_first = text.removeprefix("\ufeff"), False
                if found := DECLARED.match(text):
                    text = f"{found[1]}UTF-8{text[found.end() :]}"
            self._line += text.count("\n")
            return text.encode()
        except UnicodeError as error:
            line = self._line + data.count(b"\n", 0, getattr(error, "start", 0))
            raise OSError(f"line {line} cannot be read as {self._name}; save it as UTF-8") from None

    def close(self) -> None:
        self._file.close()
        super().close()
