"""Typesetting a theorem and the outline of its proof, as plain text or as a LaTeX document.

Both come as paragraphs, with mathematics between dollar signs and code between backticks.
"""

import re
import textwrap

MAX_LISTED = 24
"""A theorem lists the vertices of the domain, or the corners of a set or of all faces, if there are at most so many."""

_COLUMNS = 100
_MATHEMATICS = re.compile(r"\$[^$]*\$")
_PLAIN_SYMBOLS = {r"\le": "<=", r"\ge": ">=", r"\approx": "~", "L_1": "L1", r"\times": "x", "$": "", "`": ""}
_FIXED_SPACE = "\N{NO-BREAK SPACE}"
_DOCUMENT = r"""\documentclass{article}
\usepackage{amsmath, amsthm}
\newtheorem*{theorem}{Theorem}
\raggedright
\parskip=\smallskipamount
\begin{document}

\begin{theorem}
%s
\end{theorem}

\begin{proof}[Outline of the proof]
%s
\end{proof}

\end{document}
"""


def plain_text(statement: list[str], proof: list[str]) -> str:
    paragraphs = [f"Theorem. {statement[0]}", *statement[1:], f"Outline of the proof. {proof[0]}", *proof[1:]]
    return "\n\n".join(map(_plain_paragraph, paragraphs)) + "\n"


def latex_document(statement: list[str], proof: list[str]) -> str:
    return _DOCUMENT % ("\n\n".join(map(_latex_paragraph, statement)), "\n\n".join(map(_latex_paragraph, proof)))


def _plain_paragraph(paragraph: str) -> str:
    """Typeset a paragraph as plain text, without a line break inside a formula."""
    paragraph = _MATHEMATICS.sub(lambda formula: formula[0].replace(" ", _FIXED_SPACE), paragraph)
    for sign, plain in _PLAIN_SYMBOLS.items():
        paragraph = paragraph.replace(sign, plain)
    return _filled(paragraph).replace(_FIXED_SPACE, " ")


def _latex_paragraph(paragraph: str) -> str:
    """Typeset a paragraph in LaTeX, where long numbers and code may break across lines."""
    paragraph = _MATHEMATICS.sub(lambda formula: _formula(formula[0]), paragraph)
    return _filled(re.sub("`(.*)`", lambda code: rf"\texttt{{{_breakable(code[1], 8)}}}", paragraph))


def _formula(formula: str) -> str:
    formula = re.sub(r"e\+?(-?[0-9]+)", r" \\cdot 10^{\1}", formula)  # the exponent of a decimal
    formula = re.sub(r"(?<=[0-9]{8}), ", r", \\allowbreak ", formula)  # after a long coordinate
    formula = re.sub("(?<=[0-9]{20})/", r"/ \\allowbreak ", formula)  # after a long numerator
    return re.sub("[0-9]{45,}", lambda digits: _breakable(digits[0], 10), formula)


def _breakable(word: str, every: int) -> str:
    return r"\allowbreak ".join(textwrap.wrap(word, every))


def _filled(paragraph: str) -> str:
    return textwrap.fill(paragraph, _COLUMNS, break_long_words=False, break_on_hyphens=False)
