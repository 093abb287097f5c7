"""Progress reports."""

import logging

from exactl1 import progress


def test_a_notice_without_a_listener_is_logged(caplog):
    progress.status("passing")
    progress.notice("100% of a row")
    assert caplog.record_tuples == [("exactl1", logging.WARNING, "100% of a row")]
