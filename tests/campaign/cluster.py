"""A real Dask scheduler and worker processes, all on the loopback interface."""

import subprocess
import sys
from contextlib import ExitStack

from tests.oracle.helpers import lines, wait_until

WITHOUT_EXACTL1 = "import sys; sys.modules['exactl1'] = None"

_SCHEDULER = """
import asyncio, distributed, pathlib
async def serve():
    async with distributed.Scheduler(host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0") as s:
        pathlib.Path("address").write_text(s.address + "\\n")
        await s.finished()
asyncio.run(serve())
"""
_WORKER = """
import asyncio, distributed, os, pathlib, sys
async def serve():
    async with distributed.Worker(sys.argv[1], host="127.0.0.1", nthreads=1, dashboard=False,
                                  dashboard_address="127.0.0.1:0", local_directory=".") as worker:
        pathlib.Path(f"ready-{os.getpid()}").write_text(worker.address + "\\n")
        await worker.finished()
asyncio.run(serve())
"""


class Cluster(ExitStack):
    """Its processes run in the folder, and end with it. The scheduler has no exactl1."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder

    def start(self):
        self.scheduler = self._python(WITHOUT_EXACTL1 + _SCHEDULER)
        wait_until(lambda: lines(self.folder / "address"))
        (self.address,) = lines(self.folder / "address")
        return self

    def add_workers(self, *preludes):
        """One for each piece of code, which it runs first."""
        workers = [self._python(prelude + _WORKER, self.address) for prelude in preludes]
        for worker in workers:
            wait_until(lambda worker=worker: lines(self.folder / f"ready-{worker.pid}"))
            (worker.address,) = lines(self.folder / f"ready-{worker.pid}")
        return workers

    def keep(self, process):
        self.enter_context(process)
        self.callback(process.kill)
        return process

    def _python(self, *words):
        return self.keep(subprocess.Popen([sys.executable, "-c", *words], cwd=self.folder, stderr=subprocess.DEVNULL))
