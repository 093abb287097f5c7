"""The command `batch`. Its work is imported only when it runs."""

import argparse

from exactl1 import progress
from exactl1.cli.arguments import Commands, add_command, add_reader_arguments, check_target, read_input, reading
from exactl1.cli.campaign import add_worker_arguments, seconds
from exactl1.exact.number import counted


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "batch", "solve every polygon of every file, and write a table")
    parser.add_argument("files", metavar="FILE", nargs="+", help="in any format, or - for standard input")
    parser.add_argument("-o", "--output", metavar="TABLE", required=True, help="a name that ends in .csv or .geojson")
    parser.add_argument("--certificates", metavar="DIR", help="keep the certificates, in this folder")
    parser.add_argument(
        "--timeout", metavar="T", type=seconds, default=600.0, help="seconds for a polygon (default: 600)"
    )
    add_worker_arguments(parser, "polygons")
    add_reader_arguments(parser, choosing=False)
    parser.set_defaults(run=_batch)


def _batch(options: argparse.Namespace) -> int:
    from exactl1.batch.row import STATUSES
    from exactl1.batch.run import Batch, Input
    from exactl1.campaign.workers import open_workers

    batch = Batch(options.output, reading(options), options.timeout, options.certificates)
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
