"""The folder for a referee, in which `make` checks the theorem with Coq alone."""

import hashlib
import textwrap
from pathlib import Path

from exactl1.errors import InputError
from exactl1.files import write_atomically
from exactl1.formal.coq import FLAGS
from exactl1.formal.coq_library import MEANING, MODULES, NAME, Library
from exactl1.version import __version__

# The first line of the Makefile. A folder is recognised as ours by it, so it must stay the same in all releases.
_FIRST_LINE = (
    "# `make` checks the theorem of Claim.v with Coq. It builds everything anew, and so trusts no compiled file.\n"
)

_MAKEFILE = """\
# `make coqchk` goes on to check the compiled proofs, and all that they load, with Coq's separate checker.

# Rocq 9 may come without the programs coqc and coqchk.
COQC = $$(command -v coqc > /dev/null && echo coqc || echo rocq compile)
COQCHK = $$(command -v coqc > /dev/null && echo coqchk || echo rocq check)
# With VM=no the separate checker does not rely on Coq's virtual machine, and is slower.
VM = yes
COMPILE = $(COQC) {flags} -Q . {name}
LIBRARY = {modules}
# These files end with Print Assumptions.
AUDITED = {meaning} Claim

# Reads axioms.txt and then Coq's answer: a heading, and entries that start with a name and go on in indented lines.
# It passes only if the heading is right, there is an entry, and every name is in axioms.txt.
AUDIT = awk ' \\
  FILENAME == "axioms.txt" {{ allowed[$$0] = 1; next }}; \\
  FNR == 1 {{ heading = $$0; next }}; \\
  /^ / {{ next }}; \\
  $$1 in allowed {{ print "  rests on " $$1; good++; next }}; \\
  {{ print "  NOT ALLOWED: " $$1; bad++ }}; \\
  END {{ if (heading != "Axioms:" || !good || bad) {{ print "The check of the axioms fails."; exit 1 }} }}'

# Each step runs only if all before it succeeded. A pipe would hide a failure, and some makes turn `set -e` off.
check:
\t@rm -rf _build && mkdir _build && cp library/*.v library/axioms.txt Hints.v Claim.v _build && cd ./_build && \\
\tfor module in $(LIBRARY) Hints; do \\
\t  echo $$module.v && $(COMPILE) $$module.v || exit 1; \\
\tdone && \\
\tfor module in $(AUDITED); do \\
\t  echo $$module.v && $(COMPILE) $$module.v > $$module.out && $(AUDIT) axioms.txt $$module.out || exit 1; \\
\tdone && \\
\techo 'Coq accepts the theorem of Claim.v, and all axioms are allowed.'

coqchk: check
\t@cd ./_build && $(COQCHK) -silent -bytecode-compiler $(VM) -Q . {name} {name}.{meaning} {name}.Claim && \\
\techo 'The separate checker accepts it too.'

clean:
\trm -rf _build

.PHONY: check coqchk clean
"""

_README = """\
# A theorem about one polygon

`make` checks it. That needs Coq{and_bignums}, and nothing from exactl1.
It was written for the versions from Coq 8.16 to Rocq 9.2. `make coqchk` also runs Coq's separate checker.

| file | to believe the theorem |
| --- | --- |
| `Claim.v` | Read it: the rings of the polygon, the values and the theorem. |
| `library/Statement.v` | Read it: one page that defines the theorem's terms. |
| `Makefile`, `library/axioms.txt` | Read them: how Coq is run, and which axioms are allowed. |
| `library/Meaning.v` | If you wish: laws and examples which show that the definitions mean what they should. |
| `Hints.v`, the rest of `library/` | No need: Coq checks the proofs, and wrong hints can only make them fail. |

## Origin

exactl1 {version} wrote this folder from a certificate with the SHA-256 digest

    {digest}

`sha256sum FILE` prints the same digest if FILE is that certificate. The theorem does not depend on the certificate, so
`make` does not check the digest.
"""


def require_usable(folder: Path) -> None:
    """Raise `InputError` if writing the folder would replace a file that `formalize` did not write."""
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


def write_folder(folder: Path, library: Library, claim: str, hints: str, certificate: str) -> None:
    """Write the claim, the hints and the library, with a README that identifies the certificate by its text."""
    listing = " \\\n  ".join(textwrap.wrap(" ".join(MODULES), 100))
    makefile = _MAKEFILE.format(flags=" ".join(FLAGS), name=NAME, modules=listing, meaning=MEANING)
    readme = _README.format(
        and_bignums=" with its library Bignums" if library.machine_integers else "",
        version=__version__,
        digest=hashlib.sha256(certificate.encode()).hexdigest(),
    )
    contents = {
        "Makefile": _FIRST_LINE + makefile,  # first, for `require_usable`
        "README.md": readme,
        "Claim.v": claim,
        "Hints.v": hints,
        "library/axioms.txt": "".join(f"{axiom}\n" for axiom in library.axioms),
        **{f"library/{module}.v": library.source(module) for module in (*MODULES, MEANING)},
    }
    for name, content in contents.items():
        try:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot write to {folder}: {error.strerror}") from error
        write_atomically(folder / name, content)
