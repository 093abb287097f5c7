"""What the cells of a notebook show, in a real Jupyter kernel."""

import base64
import io
import os
import pickle
import re
from pathlib import Path

import pytest

import exactl1
from exactl1.export.paper_layers import PAPER_LAYERS

nbformat = pytest.importorskip("nbformat")
jupyter_client = pytest.importorskip("jupyter_client")
pytest.importorskip("ipykernel")
Image = pytest.importorskip("PIL.Image")

_START = """
import exactl1, exactl1.oracle, pickle, sys
ring = exactl1.Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
result = exactl1.solve(ring, all_centers=True)
"""


@pytest.fixture(scope="module")
def cell(tmp_path_factory):
    """Runs code, and gives each output as a dict from its media types to its content."""
    folder = tmp_path_factory.mktemp("kernel")
    manager = jupyter_client.KernelManager(ip="127.0.0.1", connection_file=str(folder / "connection.json"))
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    manager.start_kernel(cwd=folder, env=environment | {"IPYTHONDIR": str(folder)})
    client = manager.client()

    def run(code):
        messages = []
        reply = client.execute_interactive(code, output_hook=messages.append, timeout=120)["content"]
        assert reply["status"] == "ok", reply["evalue"]
        assert [message["content"] for message in messages if message["msg_type"] == "error"] == []
        return [message["content"]["data"] for message in messages if "data" in message["content"]]

    try:
        client.start_channels()
        client.wait_for_ready(120)
        run(_START)
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def pictures(outputs):
    return [kind for output in outputs for kind in output if kind.startswith("image/")]


def text(outputs):
    (output,) = outputs
    return output["text/plain"]


def test_plot_shows_one_picture_before_and_after_pyplot_starts(cell):
    (output,) = cell("result.plot()")
    colours = Image.open(io.BytesIO(base64.b64decode(output["image/png"]))).convert("RGB").getcolors(10**6)
    assert any(count > 1000 and len(set(colour)) > 1 for count, colour in colours)  # more than empty axes
    own_axes = "from matplotlib.figure import Figure; ring.plot(ax=Figure().subplots())"
    assert pictures(cell(own_axes)) == ["image/png"]
    assert text(cell("'matplotlib.pyplot' in sys.modules")) == "False"
    assert text(cell("type(pickle.loads(pickle.dumps(ring.plot()))) is Figure")) == "True"

    for code in [
        "import matplotlib.pyplot as plt; ring.plot(ax=plt.gca())",
        "ring.plot()",
        "%matplotlib inline\nring.plot()",
        "figure, (left, right) = plt.subplots(1, 2); ring.plot(ax=left); ring.plot(ax=right)",
        "display(figure)",
        "ring.plot(ax=left)",  # pyplot has closed that figure
        "ring.plot(ax=plt.gca());",
    ]:
        assert pictures(cell(code)) == ["image/png"], code
    assert pictures(cell("%config InlineBackend.figure_formats = ['svg']\nring.plot()")) == ["image/svg+xml"]


@pytest.mark.parametrize("code", ["ring", "result"])
def test_a_domain_and_a_result_draw_themselves(cell, code):
    assert pictures(cell(code)) == ["image/svg+xml"]


@pytest.mark.parametrize(
    "code",
    [
        "result.explain()",
        "exactl1.check(result.certificate)",
        "exactl1.Theorem('Theorem claim :\\n  True.', '', (), '8.20.1')",
        "exactl1.explain(result.certificate, latex=True)",
        "exactl1.oracle.stress(lambda problem: {'diameter': 0}, 1, shrink=False)",
        "exactl1.oracle.stress(lambda problem: {'diameter': 0}, 1, shrink=False).findings[0]",
    ],
)
def test_text_is_shown_as_it_prints(cell, code):
    shown = text(cell(code))
    assert "\n" in shown
    assert text(cell(f"str({code}) == {shown!r}")) == "True"


def test_an_explanation_is_still_a_string():
    explanation = exactl1.solve(exactl1.Domain([(0, 0), (1, 0), (0, 1)])).explain()
    assert isinstance(explanation, str)
    assert pickle.loads(pickle.dumps(explanation)) == explanation
    assert repr(explanation).startswith(('"Theorem. ', "'Theorem. "))


def test_the_notebook_on_the_paper_runs_and_draws_every_layer_of_the_paper(cell):
    notebook = nbformat.read(Path(__file__).parents[2] / "docs" / "examples" / "paper.ipynb", as_version=4)
    nbformat.validate(notebook)
    *drawing, last = (each.source for each in notebook.cells if each.cell_type == "code")
    for code in drawing:
        assert len(pictures(cell(code))) == 1, code
    assert text(cell(last)).startswith("Theorem.")
    shown = {layer for code in drawing for layers in re.findall('show="(.*?)"', code) for layer in layers.split(",")}
    assert shown == set(PAPER_LAYERS)
