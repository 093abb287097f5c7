"""The commands `plot`, `export` and `explain`."""

import argparse
import json
import re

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
)
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError
from exactl1.export import picture
from exactl1.export.geojson import feature_collection
from exactl1.files import write_atomically
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import Claims, embedded_domain, read_claims
from exactl1.proof.verify import verify_text


def add_commands(commands: Commands) -> None:
    parser = add_command(commands, "plot", "draw the domain, the farthest pair and the center")
    _add_subject(parser)
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the picture: .svg, .png or .pdf")
    parser.add_argument(
        "--show", action="append", default=[], metavar="LAYER,...", help=f"add layers: {', '.join(picture.LAYERS)}"
    )
    parser.add_argument(
        "--source", metavar="X,Y", type=point, help="show the distance field from this point, not from the center"
    )
    parser.add_argument("--no-solve", action="store_true", help="draw only the domain and the layers")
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
    add_reader_arguments(parser)


def _plot(options: argparse.Namespace) -> int:
    extension = picture.file_type(options.output)
    picture.require_matplotlib()
    domain, certificate = _subject(options)
    view = picture.view(domain, options.show, options.source and as_read(options, options.source))
    claims = Claims() if options.no_solve else read_claims(certificate or api.solve(domain).certificate)
    progress.status("drawing")
    write_atomically(options.output, picture.render(picture.draw(domain, claims, view), extension))
    return 0


def _export(options: argparse.Namespace) -> int:
    domain, certificate = _subject(options)
    text = json.dumps(feature_collection(domain, read_claims(certificate or api.solve(domain).certificate)))
    progress.status("")
    if options.output is None:
        print(text)
    else:
        write_atomically(options.output, text + "\n")
    return 0


def _explain(options: argparse.Namespace) -> int:
    from exactl1.export.theorem import explain  # its imports would slow the start of every other command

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
    if options.binary64 or options.part is not None or options.format is not None:
        raise InputError(f"{name} is a certificate, so --format, --part and --binary64 do not apply")
    certificate = _checked(data, name)
    return embedded_domain(certificate), certificate


def _checked(data: bytes, name: str) -> Certificate:
    try:
        verify_text(data)
    except CertificateError as error:
        raise CertificateError(f"{name}: REJECTED: {error}") from error
    return Certificate(data.decode())
