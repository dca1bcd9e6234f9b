#!/usr/bin/python3
"""Runs clang-tidy on the given sources, in batches, and skips those that have passed before.

Usage: tidy.py BUILD_FOLDER FILE...

Nearly all of clang-tidy's time goes on library headers, so the sources of a batch are joined into one text. They
are not included, since some checks look at the main file only. A pass is remembered in $XDG_CACHE_HOME/trunkline,
under a digest of all that the verdict rests on: the text of the source and of every header that it reaches, the
flags, the checks and the tool.
"""

import functools
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import ROOT, Batch, read_batches

# Debian 12's default, 14, cannot read the ranges of its own standard library.
TIDY = Path(shutil.which("clang-tidy-16") or sys.exit("Run packaging/install-packages lint first.")).resolve()
CORES = len(os.sched_getaffinity(0))
PASSES = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "trunkline" / "tidy"


@functools.cache
def file_digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def files_read(build: Path, batches: list[Batch]) -> dict[Path, set[Path]]:
    """Each source with the files that its preprocessing reads. One that cannot be preprocessed is left out."""
    database = build / "sources.json"
    database.write_text(json.dumps([
        {"directory": str(build), "file": str(source),
         "arguments": [str(TIDY.with_name("clang++")), *batch.flags, "-c", str(source)]}
        for batch in batches for source in batch.sources]))
    scan = subprocess.run([TIDY.with_name("clang-scan-deps"), f"--compilation-database={database}", f"-j={CORES}",
                           "--format=experimental-full"], capture_output=True, text=True)
    real = functools.cache(lambda name: Path(name).resolve())
    return {Path(command["input-file"]): set(map(real, command["file-deps"]))
            for unit in json.loads(scan.stdout)["translation-units"] for command in unit["commands"]}


def pass_record(flags: list[str], files: set[Path]) -> Path:
    """The file that exists if a source with these inputs has passed, in this checkout or another."""
    inputs = [f"{file} {file_digest(file)}" for file in files | {TIDY, ROOT / ".clang-tidy", Path(__file__).resolve()}]
    words = [word.replace(str(ROOT), "") for word in flags] + sorted(line.replace(str(ROOT), "") for line in inputs)
    return PASSES / hashlib.sha256("\n".join(words).encode()).hexdigest()


def tidy(batch: Batch, joined: Path) -> tuple[bool, str]:
    """Whether the batch is clean, and the findings, with each place given in its own source."""
    lines = [(f"{source}:{number}", text) for source in batch.sources
             for number, text in enumerate(source.read_bytes().splitlines(), 1)]
    joined.write_bytes(b"".join(text + b"\n" for _, text in lines))
    run = subprocess.run([TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}", joined, "--", *batch.flags],
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    place = re.escape(str(joined)) + r":(\d+)"
    return run.returncode == 0, re.sub(place, lambda match: lines[int(match[1]) - 1][0], run.stdout)


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    wanted = {Path(name).resolve() for name in sys.argv[2:] if name.endswith(".cpp")}
    scratch = build / "joined"
    scratch.mkdir(exist_ok=True)
    PASSES.mkdir(parents=True, exist_ok=True)

    # Nothing is built here, and what moc would add to a source is not ours to check.
    for source in wanted:
        if b'.moc"' in source.read_bytes():
            (scratch / f"{source.stem}.moc").touch()
    batches = [Batch([source for source in batch.sources if source in wanted],
                     [*batch.flags, f"-I{scratch}", "-w", "-fno-caret-diagnostics"]) for batch in read_batches(build)]
    if unknown := wanted - {source for batch in batches for source in batch.sources}:
        sys.exit("No target compiles " + ", ".join(map(str, sorted(unknown))))

    read = files_read(build, batches)
    records = {source: pass_record(batch.flags, read[source])
               for batch in batches for source in batch.sources if source in read}
    for batch in batches:
        batch.sources = [source for source in batch.sources if not (source in records and records[source].exists())]
    batches = sorted((batch for batch in batches if batch.sources), key=lambda batch: -len(batch.sources))
    count = sum(len(batch.sources) for batch in batches)
    print(f"clang-tidy: {count} sources in {len(batches)} batches; {len(wanted) - count} have passed before", flush=True)

    def check(number: int) -> bool:
        batch = batches[number]
        clean, findings = tidy(batch, scratch / f"{number}.cpp")
        faulty = {Path(name).resolve() for name in re.findall(r"^(.+?):\d+:\d+: error: ", findings, re.MULTILINE)}
        if not clean:
            print(findings, end="", flush=True)
        # After a crash or a compiler's error, silence about the other sources means nothing.
        if clean or (faulty and "clang-diagnostic-error" not in findings):
            for source in batch.sources:
                if source in records and not faulty & read[source]:
                    records[source].touch()
        return clean

    with ThreadPoolExecutor(CORES) as pool:
        return 0 if all(list(pool.map(check, range(len(batches))))) else 1


if __name__ == "__main__":
    sys.exit(main())
