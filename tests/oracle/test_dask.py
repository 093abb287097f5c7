"""A real scheduler and two worker processes on the loopback interface, one of which is killed in mid-run."""

import json
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.oracle.helpers import contents, is_running, lines, shell, start, wait_until

pytest.importorskip("distributed")

_SCHEDULER = """
import asyncio, distributed, pathlib
async def serve():
    async with distributed.Scheduler(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0") as s:
        pathlib.Path("address").write_text(s.address + "\\n")
        await s.finished()
asyncio.run(serve())
"""
_WORKER = """
import asyncio, distributed, sys
async def serve():
    async with distributed.Worker(sys.argv[1], host="127.0.0.1", nthreads=1, dashboard=False,
                                  dashboard_address="127.0.0.1:0", local_directory=".") as worker:
        await worker.finished()
asyncio.run(serve())
"""
# While `hold` exists, each worker's third case waits, so both are surely in the middle of one when the first is killed.
_PROGRAM = """echo >> starts-$PPID
    if [ -e hold ] && [ $(wc -l < starts-$PPID) -eq 3 ]; then
        echo $$ > held-$PPID
        while [ -e hold ]; do sleep 0.1; done
    fi
    case $(cat) in *'"holes": []'*) exit 1;; esac; echo '{"diameter": 0}'"""


def test_no_case_is_lost_or_counted_twice_when_a_worker_dies(cli, tmp_path):
    run = ["stress", "--command", shell(_PROGRAM), "--cases", 20, "--vertices", 8, "--timeout", 600]
    Path("hold").touch()
    with ExitStack() as stack:

        def keep(process):
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        def python(*words):
            return keep(subprocess.Popen([sys.executable, "-c", *words], stderr=subprocess.DEVNULL))

        python(_SCHEDULER)
        wait_until(lambda: lines(tmp_path / "address"))
        (address,) = lines(tmp_path / "address")
        victim, survivor = python(_WORKER, address), python(_WORKER, address)
        client = keep(start(*run, "--scheduler", address, "--out", "cluster"))
        wait_until(lambda: all(lines(tmp_path / f"held-{worker.pid}") for worker in (victim, survivor)))
        victim.kill()
        wait_until(lambda: not is_running(lines(tmp_path / f"held-{victim.pid}")[0]))
        assert len(lines(tmp_path / "cluster" / "results.jsonl")) < 20
        Path("hold").unlink()
        assert client.wait(120) == 1
    assert [json.loads(line)["case"] for line in lines(tmp_path / "cluster" / "results.jsonl")] == list(range(20))
    assert cli(*run, "--out", "alone")[0] == 1
    assert contents(Path("cluster")) == contents(Path("alone"))
