"""The commands `plot`, `export` and `explain`, which show a result as a picture, as GeoJSON and as a theorem."""

import argparse
import json
import re
from contextlib import AbstractContextManager, nullcontext

from exactl1 import api, progress
from exactl1.cli.arguments import (
    Commands,
    add_command,
    add_reader_arguments,
    add_set_argument,
    as_read,
    check_target,
    chosen_member,
    file_or_standard_output,
    number,
    parse_domain,
    point,
    read_input,
    reader_flags,
    refuse_for_family,
    require_inside,
)
from exactl1.domain.domain import Domain
from exactl1.errors import CertificateError, InputError
from exactl1.export import picture
from exactl1.export.geojson import feature_collection
from exactl1.export.layers import LAYERS, choose_layers
from exactl1.export.level_sets import with_region
from exactl1.export.scene import Decorations
from exactl1.files import write_atomically
from exactl1.formats.json_formats import holds_family, read_family
from exactl1.formats.options import flag_for
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import Claims, embedded_domain, is_about_family, read_claims
from exactl1.proof.verify import verify_text


def add_commands(commands: Commands) -> None:
    parser = add_command(
        commands,
        "plot",
        "draw a domain with its farthest pair and its center",
        "A domain is solved first. A certificate is checked first, and the picture shows what it proves. For a "
        "family without --set, it shows the graphs of the diameter and the radius, and a member from each stretch.",
    )
    _add_subject_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        required=True,
        help="the file to write; its name ends in .svg, .png or .pdf, which need matplotlib, or in .tex for TikZ, "
        ".ipe for Ipe, or .html for a web page with the theorem and its proof",
    )
    parser.add_argument(
        "--show",
        action="append",
        default=[],
        metavar="LAYER,...",
        help=f"add these layers: {', '.join(LAYERS)}; may be repeated. For eccentricity, the envelope of a domain "
        "is computed, and a certificate must hold it (default: none, or eccentricity for a certificate that holds it "
        "if --at-most is not given)",
    )
    parser.add_argument(
        "--source",
        metavar="X,Y",
        type=point,
        help="add the layer distance, measured from this point (default for that layer: the center, or the first "
        "point of a query)",
    )
    parser.add_argument(
        "--at-most",
        metavar="C",
        type=number,
        help="draw the region where the eccentricity is at most C; a certificate must hold the eccentricity function",
    )
    parser.add_argument(
        "--no-solve", action="store_true", help="draw only the domain and the layers, without an answer"
    )
    for part in Decorations._fields:
        example = " s, t and c" if part == "letters" else ""
        parser.add_argument(f"--no-{part}", dest=part, action="store_false", help=f"leave out the {part}{example}")
    parser.set_defaults(run=_plot)

    parser = add_command(
        commands,
        "export",
        "write a result as GeoJSON, with the exact values as properties",
        "A domain is solved first. A certificate is checked first, and the output holds what it proves.",
    )
    _add_subject_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=file_or_standard_output,
        help="the file to write, or - for standard output (default: standard output)",
    )
    parser.add_argument(
        "--envelope",
        action="store_true",
        help="also find the eccentricity function, and write its faces, its local minima, all centers and the "
        "periphery; a certificate must already hold the function",
    )
    parser.add_argument(
        "--at-most",
        metavar="C",
        type=number,
        help="also write the region where the eccentricity is at most C; this implies --envelope",
    )
    parser.set_defaults(run=_export)

    parser = add_command(
        commands, "explain", "check a certificate, and state it as a theorem with an outline of the proof"
    )
    parser.add_argument("file", metavar="CERT", help="the certificate, or - for standard input")
    parser.add_argument("--latex", action="store_true", help="print a LaTeX document instead of plain text")
    parser.add_argument(
        "--fragment", action="store_true", help="print LaTeX without a preamble, for \\input in your own document"
    )
    add_set_argument(parser, "of a family's certificate, state only the theorem for the member with this value")
    parser.set_defaults(run=_explain)


def _add_subject_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE_OR_CERT", help="a domain to solve or a certificate to check, or - for standard input"
    )
    parser.add_argument(
        "--all", action="store_true", help="also find the set of all centers; a certificate must already hold that set"
    )
    add_reader_arguments(parser)


def _plot(options: argparse.Namespace) -> int:
    if options.all and options.no_solve:
        raise InputError("--all asks for the centers, and --no-solve for none: leave out one of them")
    picture.require_drawable(options.output)
    decorations = Decorations(*(getattr(options, part) for part in Decorations._fields))
    data, name, certificate = _read_subject(options)
    is_family = is_about_family(certificate) if certificate else options.set is None and holds_family(data)
    if is_family:
        return _plot_family(options, data, name, certificate, decorations)
    domain = _domain(options, data, name, certificate)
    source = options.source and require_inside(options, domain, as_read(options, options.source))
    layers = choose_layers(domain, options.show, source)
    needs_faces = picture.needs_faces(layers, options.at_most)
    if needs_faces and options.no_solve:
        asked = "the layer 'eccentricity'" if options.at_most is None else "--at-most"
        raise InputError(f"{asked} needs the eccentricity function, and --no-solve forbids it: leave out one of them")
    certificate, claims = (None, Claims()) if options.no_solve else _proved(options, domain, certificate, needs_faces)
    progress.status("drawing")
    with _default_style(options.output):
        picture.draw(
            domain, claims, layers, decorations, options.output, level=options.at_most, certificate=certificate
        )
    return 0


def _plot_family(
    options: argparse.Namespace, data: bytes, name: str, certificate: Certificate | None, decorations: Decorations
) -> int:
    from exactl1.export.family_picture import draw_family  # sympy is slow to load

    for_one_domain = [flag_for(key) for key in ("source", "at_most") if getattr(options, key) is not None]
    for_one_domain += [flag_for(key) for key in ("all", "show", "no_solve") if getattr(options, key)]
    refuse_for_family(for_one_domain + reader_flags(options), name)
    certificate = certificate or api.certified_family(read_family(data, name), check=True)
    progress.status("drawing")
    with _default_style(options.output):
        draw_family(certificate, decorations, options.output)
    return 0


def _default_style(path: str) -> AbstractContextManager[None]:
    """Return a context in which matplotlib ignores the user's matplotlibrc, and embeds TrueType fonts in a PDF.

    Publishers refuse the default fonts of type 3. Unlike the library, a command has its process to itself, so it may
    change matplotlib's settings.
    """
    if not picture.needs_matplotlib(path):
        return nullcontext()
    from matplotlib import style  # an optional extra

    return style.context(["default", {"pdf.fonttype": 42}])


def _export(options: argparse.Namespace) -> int:
    data, name, certificate = _read_subject(options)
    domain = _domain(options, data, name, certificate)
    _, claims = _proved(options, domain, certificate, options.envelope or options.at_most is not None)
    text = json.dumps(feature_collection(domain, with_region(domain, claims, options.at_most)))
    progress.status("")
    if options.output is None:
        print(text)
    else:
        write_atomically(options.output, text + "\n")
    return 0


def _explain(options: argparse.Namespace) -> int:
    from exactl1.export.theorem import explain  # `plot` and `export` start sooner without it

    certificate = chosen_member(_checked(*read_input(options.file)), options.set)
    text = explain(certificate, latex=options.latex, fragment=options.fragment)
    progress.status("")
    print(text, end="")
    return 0


def _read_subject(options: argparse.Namespace) -> tuple[bytes, str, Certificate | None]:
    """Read FILE_OR_CERT, only once since it may be a pipe. Return its content, its name and any certificate."""
    if options.output is not None:
        check_target(options.output, options.file)
    data, name = read_input(options.file)
    if not re.search(rb'"format"\s*:\s*"exactl1-certificate"', data):
        return data, name, None
    if flags := [flag for flag in reader_flags(options) if flag != "--set"]:
        raise InputError(f"{name} is a certificate, so flags for reading a domain do not apply: {', '.join(flags)}")
    return data, name, chosen_member(_checked(data, name), options.set)


def _domain(options: argparse.Namespace, data: bytes, name: str, certificate: Certificate | None) -> Domain:
    if certificate is None:
        return parse_domain(options, data, name)
    if is_about_family(certificate):
        raise InputError(f"{name} is about a family of domains: choose a member with --set")
    return embedded_domain(certificate)


def _proved(
    options: argparse.Namespace, domain: Domain, certificate: Certificate | None, with_faces: bool
) -> tuple[Certificate, Claims]:
    """Return the given certificate with its claims, or solve the domain if there is none."""
    if certificate is None and with_faces:
        certificate = api.envelope(domain, at_most=options.at_most).certificate
    certificate = certificate or api.solve(domain, all_centers=options.all).certificate
    claims = read_claims(certificate)
    if with_faces and claims.faces is None:
        raise InputError(
            "the certificate has no faces of the eccentricity function: give the domain's file in its place, or make "
            "one with `exactl1 envelope`"
        )
    if options.all and claims.centers is None:
        raise InputError("the certificate has no set of centers: leave out --all, or make one with `solve --all`")
    return certificate, claims


def _checked(data: bytes, name: str) -> Certificate:
    """Return the certificate with this content, or raise `CertificateError` if the checker rejects it."""
    try:
        verify_text(data)
    except CertificateError as error:
        raise CertificateError(f"{name}: REJECTED: {error}") from error
    return Certificate(data.decode())
