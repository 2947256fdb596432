#!/usr/bin/python3
"""Times Fourfold alone, as whole processes, on the wide models of a registry and on its costlier methods."""

import argparse

import compare
from compare import Job

HOSPITALS = "--exposure x1 --adjust x2+x3+x4+x5+hospital".split()
CASES = ["--design", "case-control", "--outcome", "y"]
EVENTS = ["--design", "cohort", "--outcome", "event"]
LOGISTIC = ["--design", "case-control", *compare.model(20)]
JOBS = [
    Job("levels", [*CASES, *HOSPITALS], {}, 0.2, "many_hospitals"),
    Job("separated", ["--design", "case-control", *compare.model(501)], {}, 0.02),
    Job("poisson", [*EVENTS, "--person-time", "time", *HOSPITALS], {}, 0.2, "hospitals"),
    Job("cox", [*EVENTS, "--exit", "time", "--measure", "hazard-ratio", *HOSPITALS], {}, 0.2, "hospitals"),
    Job(
        "additive",
        [*EVENTS, "--person-time", "time", "--estimator", "additive-relative-risk", *HOSPITALS],
        {},
        0.02,
        "few_hospitals",
    ),
    Job("diagnose", [*LOGISTIC, "--diagnose"], {}, 1, "logistic"),
    Job("firth", [*LOGISTIC, "--estimator", "firth"], {}, 1, "logistic"),
]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    compare.add_usual_arguments(parser)
    arguments = parser.parse_args()
    compare.run([arguments.launcher, "--version"])
    commands = {job.name: job.fourfold(arguments.launcher, job.file(arguments.rows, arguments.data)) for job in JOBS}
    compare.header("Job", "Time and memory", "Processor time")
    for name, run in compare.medians(compare.in_turns(commands, arguments.repeats)).items():
        print(f"| {name} | {run.seconds:.1f} s, {run.megabytes:.0f} MB | {run.processor_seconds:.1f} s |")


if __name__ == "__main__":
    main()
