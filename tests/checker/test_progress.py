"""A check reports how far it has come, at a bounded cost and with the same verdict."""

import json

import pytest

from exactl1.checker import Prepared, verify
from exactl1.checker.progress import Progress

from .forgeries_v3 import SINGLE
from .making import FROZEN_2, FROZEN_3, RECTANGLE, refusal, text


def reports_on(document):
    reports = []
    assert verify(text(document), report=reports.append) == verify(text(document))
    return reports


def test_the_reports_on_a_rectangle():
    assert reports_on(RECTANGLE) == [
        "domain, height 1 of 2",
        "domain, height 2 of 2",
        "diameter, step 1 of 2",
        "diameter, step 2 of 2",
        "radius, trapezoid 1 of 1",
    ]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("wide-centers", ["radius, list of facets 4 of 4", "radius, fixed witness 4 of 4", "radius, cell 4 of 4"]),
        ("wide-centers", ["radius, map 8 of 8", "centers, step 8 of 8", "centers, map 8 of 8"]),
        ("circuit", ["radius, fence entry 1 of "]),
        ("lap", ["radius, lap 1 of "]),
    ],
)
def test_each_long_loop_reports(name, expected):
    reports = reports_on((FROZEN_2 | FROZEN_3)[name])
    assert [start for start in expected if not any(report.startswith(start) for report in reports)] == []


def test_two_stages_report_the_same():
    document, reports = json.loads(FROZEN_3["wide-centers"]), []
    Prepared(text(document["domain"]), report=reports.append).verify(text(document))
    assert reports == reports_on(document)


def test_the_reports_end_where_the_check_fails():
    (document, reason), reports = SINGLE["legs that forget the width"], []
    assert str(refusal(document, report=reports.append)) == reason
    assert reports[-1] == "radius, map 1 of 8"


def test_a_long_loop_gets_all_its_items_and_few_reports():
    reports, items = [], range(54_321)
    assert list(Progress(reports.append, "radius").counted("map", items)) == list(items)
    assert 900 < len(reports) <= 1000
    assert reports[-1] == "radius, map 54,286 of 54,321"
