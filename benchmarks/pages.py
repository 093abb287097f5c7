"""How long the page of a large domain takes to write and to open, and how smoothly it moves in headless Chromium."""

import argparse
import statistics
import sys
import time
from pathlib import Path

from measure import best_of_three, exactl1, generated
from table import heading, row

_LIMIT = 600
_PAGES = [
    ("islands", 20_000, ()),
    ("maze", 20_000, ()),
    ("track", 20_000, ()),
    ("islands", 20_000, ("--show", "distance,cells")),
    ("islands", 20_000, ("--show", "eccentricity")),
]

# One event in each of 120 frames, while a full turn of the wheel goes in and out again, or the arrow keys pan.
_GESTURE = """
const [done] = arguments, canvas = document.getElementById("canvas"), box = canvas.getBoundingClientRect();
const middle = { clientX: box.left + box.width / 2, clientY: box.top + box.height / 2, cancelable: true };
const times = [];
function frame() {
  const count = times.push(performance.now());
  if (count > 120) return done(times.slice(1).map((time, k) => time - times[k]));
  if (count <= 80) canvas.dispatchEvent(new WheelEvent("wheel", { ...middle, deltaY: count <= 40 ? -10 : 10 }));
  else canvas.dispatchEvent(new KeyboardEvent("keydown", { key: count <= 100 ? "ArrowLeft" : "ArrowRight" }));
  requestAnimationFrame(frame);
}
requestAnimationFrame(frame);
"""
_REDRAW = """
const start = performance.now();
document.getElementById("show-all").click();
return performance.now() - start;
"""


def pages(options: argparse.Namespace, scratch: Path) -> None:
    sys.path.append(str(Path(__file__).parents[1]))
    from tests.export.browser import Browser  # it needs selenium and Pillow, which the other benchmarks do not

    method = (
        "The whole process `exactl1 plot FILE -o page.html` in seconds, and the page in a window of 1200 by 800 "
        "without a graphics card. The frames are those of 120 steps of zooming and panning, in milliseconds."
    )
    columns = "domain", "flags", "plot", "page MB", "opening, s", "median frame", "slowest frame", "full drawing"
    heading("The page", method, *columns)
    browser, page = Browser(), scratch / "page.html"
    try:
        for family, size, flags in (entry for entry in _PAGES if options.only in entry[0]):
            command = exactl1("plot", generated(scratch, family, size), *flags, "-o", page)
            run = best_of_three(command, options.limit or _LIMIT)
            start = time.perf_counter()
            browser.open(page)
            opening = time.perf_counter() - start
            frames = browser.driver.execute_async_script(_GESTURE)
            browser.settle()
            milliseconds = statistics.median(frames), max(frames), browser.driver.execute_script(_REDRAW)
            sizes = f"{page.stat().st_size / 1e6:.1f}", f"{opening:.1f}"
            row(f"{family}, {size:,}", " ".join(flags), run.time(), *sizes, *(f"{ms:.0f}" for ms in milliseconds))
    finally:
        browser.driver.quit()
