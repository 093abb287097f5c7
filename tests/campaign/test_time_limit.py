import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from importlib import import_module

import pytest

from exactl1.campaign.time_limit import OutOfTime, within


@pytest.fixture(params=["main thread", "another thread"])
def limited(request):
    with ThreadPoolExecutor(1) as pool:
        yield within if request.param == "main thread" else lambda *args: pool.submit(within, *args).result()


def spin():
    while True:
        with suppress(Exception):
            sum(range(100))


def test_endless_work_is_stopped_and_the_next_is_not(limited):
    with pytest.raises(OutOfTime):
        limited(0.01, spin)
    assert limited(600, lambda: 7) == 7
    assert signal.getsignal(signal.SIGURG) == signal.SIG_DFL


def test_work_that_catches_the_interruption_gets_another(limited):
    def stubborn():
        with suppress(BaseException):
            spin()
        spin()

    with pytest.raises(OutOfTime):
        limited(0.01, stubborn)


def test_an_import_is_finished_first(limited, tmp_path, monkeypatch):
    (tmp_path / "slow_module.py").write_text("import time\nfor _ in range(20): time.sleep(0.02)\n")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(OutOfTime):
        limited(0.2, lambda: (import_module("slow_module"), spin()))
    assert sys.modules.pop("slow_module")


def test_a_sleep_is_cut_short():
    with pytest.raises(OutOfTime):
        within(0.01, lambda: time.sleep(600))
