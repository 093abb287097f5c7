"""Results as JUnit XML, which CI servers show."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from exactl1.oracle.trial import Failure


class JUnitCase(NamedTuple):
    group: str
    name: str
    failures: Sequence[Failure]
    details: str
    seconds: float | None
    """How long the program took, or None for a stored result."""


def junit_xml(cases: Iterable[JUnitCase]) -> bytes:
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", name="exactl1 stress")
    failed, seconds = 0, 0.0
    for case in cases:
        element = ElementTree.SubElement(suite, "testcase", classname=_text(case.group), name=_text(case.name))
        if case.seconds is not None:
            element.set("time", f"{case.seconds:.6f}")
            seconds += case.seconds
        if case.failures:
            message = _text("; ".join(map(str, case.failures)))
            failure = ElementTree.SubElement(element, "failure", type=case.failures[0].kind, message=message)
            failure.text = _text(case.details)
            failed += 1
    for element in (root, suite):
        element.attrib.update(tests=str(len(suite)), failures=str(failed), errors="0", time=f"{seconds:.6f}")
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return xml + b"\n"


def _text(text: str) -> str:
    """Escape control characters, most of which XML cannot represent."""
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)
