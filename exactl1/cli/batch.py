"""The command `batch`."""

import argparse

from exactl1 import progress
from exactl1.campaign.batch import Batch, Input
from exactl1.campaign.runner import open_workers
from exactl1.campaign.table import STATUSES
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_reader_arguments,
    add_worker_arguments,
    check_target,
    read_input,
    read_options,
    seconds,
)
from exactl1.messages import counted


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "batch",
        "solve every polygon of every file, and write a table",
        "Every answer is checked. An invalid or slow polygon gets a row with the cause, and the run goes on. If a "
        "run is interrupted, the same command resumes it.",
    )
    parser.add_argument(
        "files", metavar="FILE", nargs="+", help="a file of polygons in any of the formats, or - for standard input"
    )
    parser.add_argument(
        "-o", "--output", metavar="TABLE", required=True, help="the table to write; its name ends in .csv or .geojson"
    )
    parser.add_argument(
        "--certificates", metavar="DIR", help="save the certificates in this folder (default: do not save them)"
    )
    parser.add_argument(
        "--timeout",
        metavar="T",
        type=seconds,
        default=600.0,
        help="the time limit in seconds for one polygon (default: 600)",
    )
    add_worker_arguments(parser, "polygons")
    add_reader_arguments(parser, choosing=False)
    parser.set_defaults(run=_batch)


def _batch(options: argparse.Namespace) -> int:

    batch = Batch(options.output, read_options(options), options.timeout, options.certificates)
    for file in options.files:
        check_target(options.output, file)
    inputs = [Input("standard input", read_input(file)[0]) if file == "-" else Input(file) for file in options.files]
    with open_workers(options.jobs, options.scheduler) as workers:
        statuses, with_notes = batch.run(inputs, workers)
    counts = ", ".join(f"{statuses[status]} {status}" for status in STATUSES if statuses[status])
    progress.status("")
    print(f"{counted(statuses.total(), 'row')} in {options.output}: {counts}")
    if with_notes:
        print(f"see the column 'notes' of {counted(with_notes, 'row')}")
    if statuses["failed"]:
        return 3
    return 2 if statuses["unreadable"] else 0
