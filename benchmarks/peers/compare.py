#!/usr/bin/python3
"""Times Fourfold and its peers as whole processes, from CSV file to result, and checks that they agree.

The peers fixest and scikit-learn need R's fixest and data.table, and Python's polars and scikit-learn. If those are in
a conda environment, set PEERS_PREFIX to its folder.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import simulate

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
DATA = ROOT / "target/benchmark-data"
# glm.fit stops early enough to leave its standard error uncertain in the fifth digit.
TOLERANCE = 1e-4
R = ["Rscript", str(HERE / "jobs.R")]
NEWER = Path(os.environ["PEERS_PREFIX"]) / "bin" if "PEERS_PREFIX" in os.environ else None
FIXEST = [str(NEWER / "Rscript") if NEWER else "Rscript", str(HERE / "fixest.R")]
SCIKIT = [str(NEWER / "python") if NEWER else sys.executable, str(HERE / "scikit.py")]
LOGIT = [sys.executable, str(HERE / "logit.py")]


def model(terms: int, outcome: str = "y") -> list[str]:
    return ["--outcome", outcome, "--exposure", "x1", "--adjust", "+".join(f"x{j}" for j in range(2, terms + 1))]


@dataclass(frozen=True)
class Job:
    name: str
    flags: list[str]
    peers: dict[str, list[str]]
    share: float = 1
    """Its share of --rows."""
    simulation: str = ""
    tolerance: float = TOLERANCE

    def file(self, rows: int, folder: Path) -> Path:
        return simulate.file_for(self.simulation or self.name, round(self.share * rows), folder)

    def repeats(self, usual: int) -> int:
        return 5 * usual if self.name == "table" else usual

    def fourfold(self, launcher: str, file: Path) -> list[str]:
        command = ["table"] if self.name == "table" else ["analyze", str(file)]
        return [launcher, *command, *self.flags, "--format", "json"]


JOBS = [
    Job(
        "logistic",
        ["--design", "case-control", *model(20)],
        {
            "Logit": [*LOGIT, "usual"],
            "lean Logit": [*LOGIT, "lean"],
            "glm.fit": [*R, "logistic"],
            "scikit-learn": SCIKIT,
            "fixest": [*FIXEST, "logistic"],
        },
    ),
    Job("conditional", ["--design", "case-control", "--sets", "set", *model(10)], {"clogit": [*R, "conditional"]}),
    Job("cox", ["--design", "cohort", "--entry", "entry", "--exit", "exit", *model(10)], {"coxph": [*R, "cox"]}),
    Job("roc", "--design case-control --outcome y --marker x1,x2".split(), {"pROC": [*R, "roc"]}),
    Job("table", "--design case-control --exposed 688 650 --unexposed 21 59".split(), {"epitools": [*R, "table"]}),
    Job(
        "hospitals",
        "--design case-control --outcome y --exposure x1 --adjust x2+x3+x4+x5+hospital".split(),
        {"fixest": [*FIXEST, "hospitals"]},
        share=0.2,
    ),
    Job("sparse", ["--design", "case-control", *model(501)], {"scikit-learn": SCIKIT}, share=0.2),
    Job(
        "exposures",
        "--design case-control --outcome y --exposures drug* --adjust x1+x2+x3+x4+x5".split(),
        {"fixest": [*FIXEST, "exposures"]},
        share=0.1,
    ),
    # The two draw different values, so they agree only to within the error of ten imputations.
    Job(
        "impute",
        ["--design", "case-control", *model(5), "--impute", "10"],
        {"mice": [*R, "impute"]},
        share=0.1,
        tolerance=0.01,
    ),
    Job(
        "fine-gray",
        "--design cohort --exit time --competing y=2 --measure subdistribution-hazard-ratio".split() + model(5, "y=1"),
        {"cmprsk": [*R, "fine-gray"]},
        share=0.01,
        simulation="competing",
    ),
]
# These are the jobs that FitAlone knows, and that are also timed at ten times the rows.
SCALED = ("logistic", "conditional", "cox", "roc")
MEASURES = ("odds-ratio", "hazard-ratio", "subdistribution-hazard-ratio", "auc")

# The filter leaves out about one row in fifty: enough that every batch is copied, too few to shorten the fit.
PREPARATION = ["--define", "z19=log(x19^2 + 1)", "--define", "z20=x20 > 0 & x2 < 1", "--where", "x3 > -2.1"]


@dataclass(frozen=True)
class Run:
    seconds: float
    processor_seconds: float
    megabytes: float
    output: str


def run(command: list[str]) -> Run:
    # A child's own peak would include this process's memory at the fork, so a small program does the measuring.
    with tempfile.NamedTemporaryFile("r") as peak:
        measured = ["/usr/bin/time", "-f", "%M %U %S", "-o", peak.name, *command]
        start = time.perf_counter()
        done = subprocess.run(measured, stdout=subprocess.PIPE, text=True, check=True)
        seconds = time.perf_counter() - start
        kilobytes, user, system = map(float, peak.read().split())
        return Run(seconds, user + system, kilobytes / 1024, done.stdout)


def answer(output: str) -> tuple[float, float]:
    """The exposure's ratio and its standard error, or the first AUC and the squared deviate of DeLong's test."""
    result = json.loads(output)
    if "results" in result["tables"]:
        first = next(row for row in result["tables"]["results"] if row["model"] == "adjusted")
        return first["estimate"], math.log(first["upper"] / first["estimate"]) / statistics.NormalDist().inv_cdf(0.975)
    estimate = next(e for e in result["estimates"] if e["measure"] in MEASURES)
    if estimate["measure"] == "auc":
        test = next(t for t in result["tests"] if t["test"] == "delong")
        return estimate["estimate"], test["statistic"] if test["df"] else test["statistic"] ** 2
    return estimate["estimate"], estimate["stdError"]


def in_turns(commands: dict[str, list[str]], repeats: int) -> list[dict[str, Run]]:
    """Runs the commands in turn, so that a change in the machine's load falls on all alike."""
    return [{name: run(command) for name, command in commands.items()} for _ in range(repeats)]


def ratio(rounds: list[dict[str, Run]], name: str, base: str) -> float:
    """The median of each round's ratio of times, which a drifting load moves less than it does a ratio of medians."""
    return statistics.median(runs[name].seconds / runs[base].seconds for runs in rounds)


def medians(rounds: list[dict[str, Run]]) -> dict[str, Run]:
    return {
        name: Run(
            statistics.median(runs[name].seconds for runs in rounds),
            statistics.median(runs[name].processor_seconds for runs in rounds),
            statistics.median(runs[name].megabytes for runs in rounds),
            rounds[0][name].output,
        )
        for name in rounds[0]
    }


def compare(job: Job, file: Path, launcher: str, repeats: int, only: list[str]) -> None:
    peers = {name: [*command, str(file)] for name, command in job.peers.items() if not only or name in only}
    rounds = in_turns({"Fourfold": job.fourfold(launcher, file), **peers}, job.repeats(repeats))
    runs = medians(rounds)
    ours = runs.pop("Fourfold")
    for name, theirs in runs.items():
        pairs = list(zip(answer(ours.output), map(float, theirs.output.split())))
        if len(pairs) != 2 or not all(math.isclose(a, b, rel_tol=job.tolerance) for a, b in pairs):
            sys.exit(f"{job.name}: Fourfold and {name} disagree: {pairs}")
        print(
            f"| {job.name} | {ours.seconds:.2f} s, {ours.megabytes:.0f} MB | {name} "
            f"| {theirs.seconds:.2f} s, {theirs.megabytes:.0f} MB "
            f"| {ratio(rounds, name, 'Fourfold'):.2f} | {ours.megabytes / theirs.megabytes:.2f} |",
            flush=True,
        )


def fit_alone(job: Job, file: Path) -> None:
    jar = ROOT / "benchmarks/kernels/target/fourfold-kernels.jar"
    ours = run(["java", "-XX:+UseSerialGC", "-cp", str(jar), "dev.fourfold.kernels.FitAlone", job.name, str(file)])
    first, later = map(float, ours.output.split())
    peers = {
        name.replace("coxph", "agreg.fit"): [*command, str(file), "fit"]
        for name, command in job.peers.items()
        if name not in ("scikit-learn", "fixest")
    }
    if job.name == "logistic":
        peers["XᵀWX in BLAS"] = [*LOGIT, "lean", str(file), "blas"]
    theirs = ", ".join(f"{name} {float(run(command).output.split()[2]):.2f} s" for name, command in peers.items())
    print(f"| {job.name} | {first:.2f} s | {later:.2f} s | {theirs} |", flush=True)


def scale(job: Job, files: list[Path], launcher: str, repeats: int) -> None:
    small, large = medians(in_turns({file.name: job.fourfold(launcher, file) for file in files}, repeats)).values()
    print(
        f"| {job.name} | {large.seconds:.1f} s, {large.megabytes:.0f} MB "
        f"| {large.seconds / small.seconds:.1f} | {large.megabytes / small.megabytes:.1f} |",
        flush=True,
    )


def prepare(job: Job, file: Path, ready: Path, launcher: str, repeats: int) -> None:
    """Times the logistic job with two terms defined and its rows filtered, against two jobs that prepare nothing.

    New terms make a new model, which may take more steps to fit. The ready file has that same model.
    """
    plain = job.fourfold(launcher, file)
    prepared = [word.replace("x19+x20", "z19+z20") for word in plain] + PREPARATION
    for name, other in {"As it is": plain, "Ready file": job.fourfold(launcher, ready)}.items():
        # A virtual machine may hand back memory that idles for two seconds, so in longer rounds only the largest of the
        # processes would pay for its first touch.
        rounds = in_turns({name: other, "Prepared": prepared}, repeats)
        before, after = medians(rounds).values()
        agrees = math.isclose(answer(after.output)[0], answer(before.output)[0], rel_tol=job.tolerance)
        if other is not plain and not agrees:
            sys.exit("The prepared rows and the ready file disagree.")
        print(
            f"| {name} | {before.seconds:.2f} s, {before.megabytes:.0f} MB "
            f"| {after.seconds:.2f} s, {after.megabytes:.0f} MB | {ratio(rounds, 'Prepared', name):.2f} |"
        )


def header(*columns: str) -> None:
    print("\n| " + " | ".join(columns) + " |\n|" + " --- |" * len(columns))


def add_usual_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--launcher", default=str(ROOT / "fourfold"), help="or an installed bin/fourfold")
    parser.add_argument("--data", type=Path, default=DATA, help="where the files are kept")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=", ".join(job.name for job in JOBS))
    add_usual_arguments(parser)
    parser.add_argument("--peer", action="append", default=[], help="run only this peer; may be repeated")
    parser.add_argument("--fits", action="store_true", help="time the fits alone instead; needs mvn package")
    parser.add_argument("--scale", action="store_true", help="time Fourfold alone at ten times the rows instead")
    parser.add_argument("--prepare", action="store_true", help="time two definitions and a filter instead")
    arguments = parser.parse_args()
    # These would hold OpenBLAS to an older processor's kernels.
    for variable in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
        os.environ.pop(variable, None)
    run([arguments.launcher, "--version"])
    unknown = set(arguments.jobs) - {job.name for job in JOBS}
    if unknown:
        parser.error(f"there is no job {', '.join(sorted(unknown))}")
    names = ["logistic"] if arguments.prepare else arguments.jobs
    jobs = [job for job in JOBS if not names or job.name in names]
    files = {job.name: job.file(arguments.rows, arguments.data) for job in jobs}
    from_files = [job for job in jobs if job.name in SCALED]
    if arguments.fits:
        header("Job", "Fourfold, first fit", "Later fits", "Peers")
        for job in from_files:
            fit_alone(job, files[job.name])
    elif arguments.prepare:
        header("Logistic job", "Time and memory", "Prepared", "Times as long")
        ready = simulate.file_for("ready", arguments.rows, arguments.data)
        prepare(jobs[0], files["logistic"], ready, arguments.launcher, arguments.repeats)
    elif arguments.scale:
        header("Job", "At ten times the rows", "Times the time", "Times the memory")
        for job in from_files:
            large = job.file(10 * arguments.rows, arguments.data)
            scale(job, [files[job.name], large], arguments.launcher, arguments.repeats)
    else:
        header("Job", "Fourfold", "Peer", "Peer's time and memory", "Times as fast", "Share of memory")
        for job in jobs:
            compare(job, files[job.name], arguments.launcher, arguments.repeats, arguments.peer)


if __name__ == "__main__":
    main()
