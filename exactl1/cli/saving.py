"""The end of a command that has an answer with a certificate."""

from exactl1.cli.output import Value, report
from exactl1.results import Result


def save_and_report(values: dict[str, Value], as_json: bool, result: Result, target: str | None) -> None:
    """Write the certificate if there is a target, and print the values. A full disk does not cost the answer too."""
    if target is None:
        report(values, as_json)
        return
    certificate = result.certificate  # if the checker rejects it only now, no answer may be printed
    try:
        certificate.save(target)
        values = {**values, "certificate": target}
    finally:
        report(values, as_json)
