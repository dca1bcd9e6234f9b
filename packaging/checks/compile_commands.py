"""Reads what a configured build folder would compile."""

import json
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Batch:
    """Sources that can be compiled as one, and their flags."""
    sources: list[Path]
    flags: list[str]


def read_batches(build: Path) -> list[Batch]:
    """Every batch of the project's own sources. A source that is compiled alone is a batch of one."""
    batches = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"])
        words = shlex.split(entry["command"])
        if file.parent.name == "Unity":
            sources = [Path(name) for name in re.findall(r'#include "(.*)"', file.read_text())]
        else:
            sources = [file]
        if sources := [source for source in sources if not source.is_relative_to(build)]:
            flags = [word for word in words[1:words.index("-o")] if not word.startswith("--param=")]  # GCC's own.
            batches.append(Batch(sources, flags))
    return batches
