"""The commands `plot`, `export` and `explain`."""

import argparse
import json
import re
from contextlib import AbstractContextManager, nullcontext

from exactl1 import api, progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_reader_arguments,
    as_read,
    check_target,
    file_or_standard_output,
    parse_domain,
    point,
    read_input,
    reader_flags,
    require_inside,
)
from exactl1.domain.domain import Domain
from exactl1.drawable import Extras
from exactl1.errors import CertificateError, InputError
from exactl1.export import picture
from exactl1.export.contents import LAYERS, read_contents
from exactl1.export.geojson import feature_collection
from exactl1.files import write_atomically
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import Claims, embedded_domain, read_claims
from exactl1.proof.verify import verify_text


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "plot", "draw the domain, the farthest pair and the center")
    _add_subject(parser)
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help=".svg, .png, .pdf, or .tex for TikZ")
    parser.add_argument(
        "--show", action="append", default=[], metavar="LAYER,...", help=f"add layers: {', '.join(LAYERS)}"
    )
    parser.add_argument(
        "--source", metavar="X,Y", type=point, help="show the distance field from this point, not from the center"
    )
    parser.add_argument("--no-solve", action="store_true", help="draw only the domain and the layers")
    for part in Extras._fields:
        parser.add_argument(f"--no-{part}", dest=part, action="store_false", help=f"leave out the {part}")
    parser.set_defaults(run=_plot)

    parser = add_command(commands, "export", "write the result as GeoJSON, with the exact values as properties")
    _add_subject(parser)
    parser.add_argument("-o", "--output", metavar="OUT", type=file_or_standard_output, help="default: standard output")
    parser.set_defaults(run=_export)

    parser = add_command(commands, "explain", "check a certificate, and state it as a theorem with a proof outline")
    parser.add_argument("file", metavar="CERT", help="the certificate, or - for standard input")
    parser.add_argument("--latex", action="store_true", help="print a LaTeX document")
    parser.set_defaults(run=_explain)


def _add_subject(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE_OR_CERT", help="a domain to solve or a certificate to check; - for standard input"
    )
    parser.add_argument("--all", action="store_true", help="with the set of all centers")
    add_reader_arguments(parser)


def _plot(options: argparse.Namespace) -> int:
    if options.all and options.no_solve:
        raise InputError("--all asks for the centers, and --no-solve for none: leave out one of them")
    picture.require_drawable(options.output)
    domain, certificate = _subject(options)
    source = options.source and require_inside(options, domain, as_read(options, options.source))
    contents = read_contents(domain, options.show, source)
    claims = Claims() if options.no_solve else _claims(options, domain, certificate)
    progress.status("drawing")
    with _own_settings(options.output):
        picture.draw(domain, claims, contents, Extras(options.title, options.legend, options.axes), options.output)
    return 0


def _own_settings(path: str) -> AbstractContextManager[None]:
    """A command has its process to itself, so it may put aside a matplotlibrc. Publishers refuse fonts of type 3."""
    if picture.file_type(path) == "tex":
        return nullcontext()
    from matplotlib import style

    return style.context(["default", {"pdf.fonttype": 42}])


def _export(options: argparse.Namespace) -> int:
    domain, certificate = _subject(options)
    text = json.dumps(feature_collection(domain, _claims(options, domain, certificate)))
    progress.status("")
    if options.output is None:
        print(text)
    else:
        write_atomically(options.output, text + "\n")
    return 0


def _explain(options: argparse.Namespace) -> int:
    from exactl1.export.theorem import explain  # `plot` and `export` start sooner without it

    text = explain(_checked(*read_input(options.file)), latex=options.latex)
    progress.status("")
    print(text, end="")
    return 0


def _subject(options: argparse.Namespace) -> tuple[Domain, Certificate | None]:
    """The domain, and the certificate if the file is one. It is read once, since it may be a pipe."""
    if options.output is not None:
        check_target(options.output, options.file)
    data, name = read_input(options.file)
    if not re.search(rb'"format"\s*:\s*"exactl1-certificate"', data):
        return parse_domain(options, data, name), None
    if flags := reader_flags(options):
        raise InputError(f"{name} is a certificate, so flags for reading a domain do not apply: {', '.join(flags)}")
    certificate = _checked(data, name)
    return embedded_domain(certificate), certificate


def _claims(options: argparse.Namespace, domain: Domain, certificate: Certificate | None) -> Claims:
    """Those of the certificate that was given, or else of a solution."""
    claims = read_claims(certificate or api.solve(domain, all_centers=options.all).certificate)
    if options.all and claims.centers is None:
        raise InputError("the certificate has no set of centers: leave out --all, or make one with `solve --all`")
    return claims


def _checked(data: bytes, name: str) -> Certificate:
    try:
        verify_text(data)
    except CertificateError as error:
        raise CertificateError(f"{name}: REJECTED: {error}") from error
    return Certificate(data.decode())
