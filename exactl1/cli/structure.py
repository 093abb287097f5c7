"""The command `structure`."""

import argparse

from exactl1 import api, progress
from exactl1.cli.arguments import Commands, add_command, add_domain_arguments, add_json_argument, read_domain
from exactl1.cli.output import report
from exactl1.memory import collector_paused

_PARTS = ("triangles", "junctions", "corridors", "bays", "canals", "core_vertices")


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "structure", "count the parts of the extended corridor structure")
    add_domain_arguments(parser)
    add_json_argument(parser)
    parser.set_defaults(run=_structure)


def _structure(options: argparse.Namespace) -> int:
    from exactl1.corridors.structure import combined_set_of  # networkx is slow to load

    domain = read_domain(options)
    progress.status("building the corridor structure")
    structure = api.structure(domain)
    counts = {name: len(getattr(structure, name)) for name in _PARTS}
    progress.status("counting the cells")
    with collector_paused():
        combined = combined_set_of(structure)  # counts the cells without working out their rings
        counts.update(ocean_cells=len(combined.ocean), combined_cells=len(combined))
    report(counts, options.json)
    return 0
