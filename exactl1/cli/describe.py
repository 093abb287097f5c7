"""The commands `validate` and `structure`, which describe a domain without solving it."""

import argparse

from exactl1 import api, progress
from exactl1.cli.arguments import Commands, add_command, add_domain_arguments, add_json_argument, read_domain
from exactl1.cli.output import report
from exactl1.domain.domain import derived
from exactl1.memory import collector_paused
from exactl1.messages import counted

_PARTS = ("triangles", "junctions", "corridors", "bays", "canals", "core_vertices")


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "validate",
        "tell whether a file holds a valid domain, and if not, why",
        "The exit code is 0 for a valid domain, and 2 otherwise.",
    )
    add_domain_arguments(parser)
    parser.set_defaults(run=_validate)

    parser = add_command(
        commands,
        "structure",
        "count the parts of the paper's extended corridor structure",
        "The parts are the triangles, junctions, corridors, bays, canals and core vertices. The cells of the whole "
        "domain, of the ocean and of the combined set are counted too.",
    )
    add_domain_arguments(parser)
    add_json_argument(parser)
    parser.set_defaults(run=_structure)


def _validate(options: argparse.Namespace) -> int:
    domain = read_domain(options)
    report({"valid": f"{domain.vertex_count} vertices, {counted(len(domain.holes), 'hole')}"}, as_json=False)
    return 0


def _structure(options: argparse.Namespace) -> int:
    from exactl1.paper.cells import domain_grid
    from exactl1.paper.structure import combined_set_of  # networkx is slow to load

    domain = read_domain(options)
    progress.status("building the corridor structure")
    structure = api.structure(domain)
    counts = {name: len(getattr(structure, name)) for name in _PARTS}
    progress.status("counting the cells")
    with collector_paused():
        combined = combined_set_of(structure)  # counts the cells without working out their rings
        counts.update(cells=len(derived(domain, domain_grid)))
        counts.update(ocean_cells=len(combined.ocean), combined_cells=len(combined))
    report(counts, options.json)
    return 0
