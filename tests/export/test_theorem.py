"""A certificate as a theorem."""

import hashlib
import json
import shutil
import subprocess

import pytest

from exactl1 import Certificate, Domain, center, diameter, solve
from exactl1.export.theorem import explain

BOX = Domain([(0, 0), (4, 0), (4, "1/3"), (0, "1/3")])
RING = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])


def words(certificate):
    return " ".join(explain(certificate).split())


def test_it_states_the_domain_the_values_and_the_digest(tmp_path):
    (certificate := solve(BOX).certificate).save(path := tmp_path / "c.json")
    text = words(certificate)
    assert "with the vertices (0, 0), (4, 0), (4, 1/3), (0, 1/3)." in text
    assert "D = 13/3 ~ 4.33333333333." in text
    assert "r = 13/6 ~ 2.16666666667. The point c = (2, 1/6) is a center" in text
    assert "d(u, v) >= 2r" in text
    assert hashlib.sha256(path.read_bytes()).hexdigest() in text
    assert not set(text) & set("$\\`\0")


def test_it_states_only_what_is_claimed():
    assert "radius" not in words(diameter(BOX).certificate)
    assert "diameter" not in words(center(BOX).certificate)


def test_the_outline_follows_the_rule_of_the_certificate():
    assert "Convex facets cover P" in words(center(RING).certificate)
    document = json.loads(center(RING).certificate.text)  # only the wording is tested, so it need not hold
    document["radius"]["cover"] = {"rule": "loop", "hole": 0}
    assert "Hole 1 touches no ring" in words(Certificate(json.dumps(document)))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    "domain",
    [RING, Domain([(0, 0), (7**3000, 0), (0, "1/3")]), Domain([(0, 0), ("1e-30", 0), (0, "1e-40")])],
    ids=["ring", "long numbers", "small numbers"],
)
def test_the_latex_compiles_within_the_margins(domain, tmp_path):
    (tmp_path / "t.tex").write_text(explain(solve(domain).certificate, latex=True))
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout
