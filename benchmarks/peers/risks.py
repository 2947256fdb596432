#!/usr/bin/python3
"""Times Fine-Gray and standardized risks against Cox's model of the same rows, as whole processes."""

import argparse
import sys

import compare
import simulate

MOST_TIMES_COX = 3
COMPETING = ["--competing", "y=2"]
RISKS = ["--measure", "risk,risk-difference,risk-ratio", "--at", "1826"]
JOBS = {
    "Cox": ["--measure", "hazard-ratio"],
    "Fine-Gray": [*COMPETING, "--measure", "subdistribution-hazard-ratio"],
    "Standardized risks": RISKS,
    "Standardized risks, competing events": [*COMPETING, *RISKS],
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    compare.add_usual_arguments(parser)
    parser.add_argument("--untied", action="store_true", help="with exact times, in place of whole days")
    arguments = parser.parse_args()
    file = simulate.file_for("competing", arguments.rows, arguments.data)
    study = ["--design", "cohort", "--exit", "time" if arguments.untied else "days", *compare.model(10, "y=1")]
    command = [arguments.launcher, "analyze", str(file), *study, "--format", "json"]
    compare.run([arguments.launcher, "--version"])
    rounds = compare.in_turns({name: [*command, *flags] for name, flags in JOBS.items()}, arguments.repeats)
    seconds = {name: run.processor_seconds for name, run in compare.medians(rounds).items()}
    compare.header("Job", "Processor time", "Times Cox's")
    for name, own in seconds.items():
        print(f"| {name} | {own:.2f} s | {own / seconds['Cox']:.2f} |")
    if max(seconds.values()) > MOST_TIMES_COX * seconds["Cox"]:
        sys.exit(f"A job took more than {MOST_TIMES_COX} times as long as Cox's model.")


if __name__ == "__main__":
    main()
