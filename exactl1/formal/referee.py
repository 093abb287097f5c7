"""The folder for a referee, in which `make` checks the theorem with Coq alone."""

import textwrap
from pathlib import Path

from exactl1.errors import InputError
from exactl1.files import write_atomically
from exactl1.formal.sources import MEANING, MODULES, NAME, Library

_FIRST_LINE = (
    "# `make` checks the theorem of Claim.v with Coq. It builds everything anew, and so trusts no compiled file.\n"
)

_MAKEFILE = """\
COQC = coqc
COMPILE = $(COQC) -q -noglob -Q . {name}
LIBRARY = {modules}

check:
\trm -rf _build && mkdir _build && cp library/*.v Hints.v Claim.v _build
\tcd _build && for module in $(LIBRARY) Hints; do echo $$module.v; $(COMPILE) $$module.v || exit 1; done
\tcd _build && $(COMPILE) Claim.v > assumptions.txt
\t@grep -q '^Axioms:' _build/assumptions.txt
\t@sed -e '/^Axioms:/d' -e '/^ /d' -e 's/ .*//' _build/assumptions.txt | sort > _build/used.txt
\t@if grep -v -x -F -f library/axioms.txt _build/used.txt; then echo 'These axioms are not allowed.'; exit 1; fi
\t@echo 'Coq accepts the theorem of Claim.v. It rests on these axioms:' && cat _build/used.txt

clean:
\trm -rf _build

.PHONY: check clean
"""

_README = """\
# A theorem about one polygon

`make` checks it. That needs Coq{and_bignums}, and nothing from exactl1. It was written for Coq 8.16.

| file | to believe the theorem |
| --- | --- |
| `Claim.v` | Read it: the rings of the polygon, the values and the theorem. |
| `library/Statement.v` | Read it: one page that defines the theorem's terms. |
| `Makefile`, `library/axioms.txt` | Read them: how Coq is run, and which axioms are allowed. |
| `library/Meaning.v` | If you wish: laws and examples which show that the definitions mean what they should. |
| `Hints.v`, the rest of `library/` | No need: Coq checks the proofs, and wrong hints can only make them fail. |
"""


def require_usable(folder: Path) -> None:
    """Someone's own Makefile or README must not be replaced."""
    if not folder.exists():
        return
    if not folder.is_dir():
        raise InputError(f"cannot write to {folder}: it is not a folder")
    makefile = folder / "Makefile"
    if makefile.is_file() and makefile.read_bytes().startswith(_FIRST_LINE.encode()):
        return
    for name in "Makefile", "README.md", "Claim.v", "Hints.v", "library", "_build":
        if (folder / name).exists():
            raise InputError(f"cannot write to {folder}: it has a {name} that is not from `exactl1 formalize`")


def write_folder(folder: Path, library: Library, claim: str, hints: str) -> None:
    modules = [*MODULES, MEANING]
    listing = " \\\n  ".join(textwrap.wrap(" ".join(modules), 100))
    contents = {
        "Makefile": _FIRST_LINE + _MAKEFILE.format(name=NAME, modules=listing),  # first, for `require_usable`
        "README.md": _README.format(and_bignums=" with its library Bignums" if library.machine_integers else ""),
        "Claim.v": claim,
        "Hints.v": hints,
        "library/axioms.txt": "".join(f"{axiom}\n" for axiom in library.axioms),
        **{f"library/{module}.v": library.source(module) for module in modules},
    }
    for name, content in contents.items():
        try:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot write to {folder}: {error.strerror}") from error
        write_atomically(folder / name, content)
