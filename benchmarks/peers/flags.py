#!/usr/bin/python3
"""Measures what each of the launcher's calls of `tune` gains, by timing copies of the launcher that lack one."""

import argparse
import re
from pathlib import Path

import compare

TUNING = re.compile(r"\btune (-XX(?:\\\n|[^\n;])*)")
JOBS = ("table", "roc", "logistic")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("launcher", type=Path, help="bin/fourfold of an installed package that may be written to")
    parser.add_argument("jobs", nargs="*", metavar="JOB", default=JOBS, help=", ".join(JOBS))
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--data", type=Path, default=compare.DATA, help="where the files are kept")
    arguments = parser.parse_args()
    launcher: Path = arguments.launcher.resolve()
    compare.run([str(launcher), "--version"])
    script = launcher.read_text()
    copies = {"none": launcher}
    try:
        for call in TUNING.finditer(script):
            copy = launcher.with_name(f"without-{len(copies)}")
            copies[" ".join(re.findall(r"-XX:[+-]?(\w+)", call[1]))] = copy
            copy.write_text(script[: call.start()] + ": " + script[call.end():])
            copy.chmod(0o755)
        jobs = [job for job in compare.JOBS if job.name in arguments.jobs]
        times = []
        for job in jobs:
            file = job.file(1_000_000, arguments.data)
            commands = {name: job.fourfold(str(copy), file) for name, copy in copies.items()}
            times.append(compare.in_turns(commands, job.repeats(arguments.repeats)))
    finally:
        for copy in list(copies.values())[1:]:
            copy.unlink()
    compare.header("Left out", *(job.name for job in jobs))
    for name in list(copies)[1:]:
        changes = (compare.ratio(rounds, name, "none") - 1 for rounds in times)
        print(f"| {name} | " + " | ".join(f"{change:+.0%}" for change in changes) + " |")


if __name__ == "__main__":
    main()
