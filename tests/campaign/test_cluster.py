"""Campaigns on a cluster whose workers die, lack exactl1, or have another version of it or of Dask."""

import json
import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest

from exactl1 import InputError
from exactl1.campaign.cluster import open_cluster
from tests.campaign.cluster import WITHOUT_EXACTL1
from tests.oracle.helpers import EXACTL1, contents, is_running, lines, shell, start, wait_until

# While `hold` exists, each worker's third case waits, so both are surely in the middle of one when the first is killed.
_PROGRAM = """echo >> starts-$PPID
    if [ -e hold ] && [ $(wc -l < starts-$PPID) -eq 3 ]; then
        echo $$ > held-$PPID
        while [ -e hold ]; do sleep 0.1; done
    fi
    case $(cat) in *'"holes": []'*) exit 1;; esac; echo '{"diameter": 0}'"""
_OLDER = "import sys; sys.modules['exactl1.campaign.parcel'] = None"
_OTHER = "import exactl1.version; exactl1.version.__version__ = '9.9'"
_OTHER_DASK = """import importlib.metadata as m; real = m.version
m.version = lambda name: "9.9" if name == "dask" else real(name)
import dask; dask.__version__ = '9.9'"""


def test_no_case_is_lost_or_counted_twice_when_a_worker_dies(cli, cluster, tmp_path):
    run = ["stress", "--command", shell(_PROGRAM), "--cases", 20, "--vertices", 8, "--timeout", 600]
    run += ["--family", "comb", "--family", "ring"]
    Path("hold").touch()
    victim, survivor = cluster.add_workers("", "")
    client = cluster.keep(start(*run, "--scheduler", cluster.address, "--out", "cluster"))
    wait_until(lambda: all(lines(tmp_path / f"held-{worker.pid}") for worker in (victim, survivor)))
    victim.kill()
    wait_until(lambda: not is_running(lines(tmp_path / f"held-{victim.pid}")[0]))
    assert len(lines(tmp_path / "cluster" / "results.jsonl")) < 20
    Path("hold").unlink()
    assert client.wait(120) == 1
    assert [json.loads(line)["case"] for line in lines(tmp_path / "cluster" / "results.jsonl")] == list(range(20))
    assert cli(*run, "--out", "alone")[0] == 1
    assert contents(Path("cluster")) == contents(Path("alone"))

    # A program that stays running ends with the run, though the worker goes on.
    script = """echo $$ >> pids; while read line; do echo '{"diameter": 0}'; done"""
    flags = ["--persistent", "--bound", "lower", "--cases", 4, "--scheduler", cluster.address]
    assert cli("stress", "--command", shell(script), *flags)[0] == 0
    (pid,) = lines(tmp_path / "pids")
    assert not is_running(pid)
    code, _, err = cli("stress", "--command", "./absent", "--scheduler", cluster.address)
    assert (code, err) == (2, "exactl1: cannot start './absent': No such file or directory\n")


def test_unfit_workers_are_named_whenever_they_join(cli, cluster):
    run = ["stress", "--command", "true", "--cases", "2", "--scheduler", cluster.address]
    early = cluster.keep(subprocess.Popen([*EXACTL1, *run], stderr=subprocess.PIPE, text=True))
    assert any("no workers yet" in line for line in early.stderr)
    without, older, other = cluster.add_workers(WITHOUT_EXACTL1, _OLDER, _OTHER)
    assert "a worker that has joined since the start" in early.communicate(timeout=120)[1]
    assert early.returncode == 2

    code, _, err = cli(*run, "--out", "run")
    assert code == 2
    assert f"the worker {without.address} cannot import exactl1" in err
    assert f"the worker {older.address} has an older version of exactl1" in err
    assert f"the worker {other.address} has another version of exactl1: 9.9" in err
    assert not Path("run").exists()


def test_another_version_of_dask_is_refused(cli, cluster, monkeypatch):
    difference = f"runs dask 9.9, not {version('dask')}"
    with open_cluster(cluster.address) as early, open_cluster(cluster.address) as running:
        (worker,) = cluster.add_workers(_OTHER_DASK)
        with pytest.raises(InputError, match=f"the worker {worker.address} {difference}"):
            next(early.results(abs, [1]))
        running.threads = 1  # as if it had begun with another worker
        with pytest.raises(InputError, match=f"a worker that has joined since the start {difference}"):
            next(running.results(abs, [1]))
    run = ["stress", "--command", "true", "--scheduler", cluster.address]
    code, _, err = cli(*run)
    assert (code, err.splitlines()[0]) == (2, f"exactl1: the worker {worker.address} {difference}")

    ours = {"host": {"python": "3.99.0"}, "packages": {"dask": version("dask"), "distributed": "9.9"}}
    monkeypatch.setattr("distributed.versions.get_versions", lambda: ours)
    monkeypatch.setattr("distributed.Client", None)  # a client could not connect to a much older scheduler
    code, _, err = cli(*run)
    assert code == 2
    assert "the scheduler runs Python 3." in err
    assert f"not 3.99, and distributed {version('distributed')}, not 9.9" in err
