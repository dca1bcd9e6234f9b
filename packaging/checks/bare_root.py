#!/usr/bin/python3
"""Makes a root folder that holds only what the given Debian packages would bring to an empty system.

Usage: bare_root.py FOLDER PACKAGE...

apt names the packages, without those that are only recommended. Their files are this machine's own, linked or
copied, so nothing is downloaded.
"""

import functools
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

real_folder = functools.cache(os.path.realpath)  # Debian 12 lists files under /lib and /bin, which lead into /usr.


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, errors="surrogateescape",
                          env=os.environ | {"LC_ALL": "C"}).stdout


def brought_by(packages: list[str]) -> set[str]:
    plan = output("apt-get", "install", "--simulate", "--no-install-recommends", "-o", "Dir::State::status=/dev/null",
                  "-o", "Dir::Cache::pkgcache=", "?essential", "?priority(required)", "usr-is-merged", *packages)
    return set(re.findall(r"^Inst (\S+)", plan, re.MULTILINE))


def installed(packages: set[str]) -> list[str]:
    native = output("dpkg", "--print-architecture").strip()
    rows = output("dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package} ${Architecture}\n")
    return [f"{name}:{architecture}" for status, name, architecture in map(str.split, rows.splitlines())
            if status == "installed" and name in packages and architecture in (native, "all")]


def place_in(root: Path, file: str) -> str:
    folder, name = os.path.split(file)
    return f"{root}{real_folder(folder)}/{name}"


def link(root: Path, file: str, target: str) -> None:
    place = place_in(root, file)
    if not os.path.lexists(place):
        os.makedirs(os.path.dirname(place), exist_ok=True)
        os.symlink(target, place)


def bring(root: Path, file: str) -> None:
    place = place_in(root, file)
    if os.path.islink(file):
        link(root, file, os.readlink(file))
    elif os.path.isdir(file):
        os.makedirs(place, exist_ok=True)
    elif os.access(file, os.R_OK) and not os.path.lexists(place):
        os.makedirs(os.path.dirname(place), exist_ok=True)
        try:
            os.link(file, place)
        except OSError:  # Another file system, or another user's file.
            shutil.copy2(file, place)


def choose_alternatives(root: Path) -> None:
    """Points each generic name, such as awk or c++, at the best of the programs that the root holds."""
    for selection in output("update-alternatives", "--get-selections").splitlines():
        names, *choices = output("update-alternatives", "--query", selection.split()[0]).split("\n\n")
        held = [(int(match[2]), match[1], choice) for choice in choices
                if (match := re.match(r"Alternative: (.*)\nPriority: (.*)", choice))
                and os.path.lexists(place_in(root, match[1]))]
        if held:
            _, program, choice = max(held)
            link(root, re.search(r"^Link: (.*)", names, re.MULTILINE)[1], program)
            generic, chosen = (dict(re.findall(r"^ (\S+) (.+)", text, re.MULTILINE)) for text in (names, choice))
            for follower in generic.keys() & chosen.keys():
                link(root, generic[follower], chosen[follower])


def main() -> None:
    root = Path(sys.argv[1]).resolve()
    wanted = brought_by(sys.argv[2:])
    packages = installed(wanted)
    if absent := wanted - {package.split(":")[0] for package in packages}:
        print("An empty system would also get these, which this machine lacks:", *sorted(absent), file=sys.stderr)
    for file in output("dpkg-query", "--listfiles", *packages).splitlines():
        if file.startswith("/") and not file.startswith(("/usr/share/doc/", "/usr/share/man/")):
            bring(root, file)

    # What the packages' own scripts would make.
    for file in ["/bin", "/sbin", "/lib", "/lib64", "/etc/passwd", "/etc/group"]:
        bring(root, file)
    choose_alternatives(root)
    (root / "var/lib/dpkg/status").write_text(output("dpkg-query", "--status", *packages), errors="surrogateescape")
    if "tex-common" in wanted:
        for folder in ["/etc/texmf", "/var/lib/texmf"]:
            for file in Path(folder).rglob("*"):
                bring(root, str(file))


if __name__ == "__main__":
    main()
