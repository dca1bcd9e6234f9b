#!/usr/bin/python3
"""Has MinGW check the syntax of the core and of the two programs' own sources, as for 64-bit Windows.

Usage: mingw.py BUILD_FOLDER

Debian has no Windows builds of our libraries. Their headers serve as they are, but nothing can be linked.
"""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from compile_commands import ROOT, Batch, read_batches

# All that MinGW sees of /usr/include besides Qt, so that no header of Linux's own can be found.
LIBRARY_HEADERS = ["boost", "glpk.h", "nlohmann", "unicode", "xlsxwriter", "xlsxwriter.h", "zconf.h", "zip.h",
                   "zipconf.h", "zlib.h"]


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    libraries = build / "libraries"
    libraries.mkdir(exist_ok=True)
    for name in LIBRARY_HEADERS:
        (libraries / name).unlink(missing_ok=True)
        (libraries / name).symlink_to(Path("/usr/include") / name)

    def passes(batch: Batch) -> bool:
        text = "".join(f'#include "{source}"\n' for source in batch.sources)
        command = ["x86_64-w64-mingw32-g++-posix", *batch.flags, "-isystem", libraries, "-fsyntax-only", "-xc++", "-"]
        return subprocess.run(command, input=text, text=True).returncode == 0

    batches = [batch for batch in read_batches(build) if batch.sources[0].relative_to(ROOT).parts[0] in ("core", "app")]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        if not all(list(pool.map(passes, batches))):
            return 1
    print(f"MinGW accepts {sum(len(batch.sources) for batch in batches)} sources.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
