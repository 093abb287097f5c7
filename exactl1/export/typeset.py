"""Typesetting a theorem and the outline of its proof: as plain text, in LaTeX, or for a web page.

Both come as paragraphs, with mathematics between dollar signs and code between backticks.
"""

import html
import re
import textwrap
import unicodedata
from collections.abc import Callable
from itertools import cycle

MAX_LISTED = 24
"""A theorem lists the vertices of the domain, or the corners of a set or of all faces, if there are at most so many."""

_COLUMNS = 100
_MATHEMATICS = re.compile(r"\$[^$]*\$")
_NAME_OR_EXPONENT = re.compile(r"(?P<name>\\mathit\{[^}]*\})|(?<=[0-9])e\+?(?P<exponent>-?[0-9]+)")
"""The exponent of a decimal, or else the name of a parameter, which may look as if it had one."""
_PLAIN_SYMBOLS = {r"\le": "<=", r"\ge": ">=", r"\approx": "~", "L_1": "L1", "$": "", "`": ""}
_FIXED_SPACE = "\N{NO-BREAK SPACE}"
_BODY = r"""\begin{theorem}
%s
\end{theorem}

\begin{proof}[Outline of the proof]
%s
\end{proof}"""
_DOCUMENT = r"""\documentclass{article}
\usepackage{amsmath, amsthm}
\newtheorem*{theorem}{Theorem}
\raggedright
\parskip=\smallskipamount
\begin{document}

%s

\end{document}
"""
_FRAGMENT = r"""%% Written by exactl1. \input this into a document that loads amsthm or defines proof itself.
\ifdefined\theorem\else\newtheorem{theorem}{Theorem}\fi
\begingroup\raggedright\parskip=\smallskipamount

%s

\endgroup
"""

_WEB_MARKUP = re.compile(r"(?<!\\)\$((?>[^$\\]|\\.)*+)\$|`([0-9a-f]{64})`")
_UNICODE_COMMANDS = {"le": "≤", "ge": "≥", "approx": "≈", "mathit": ""}
_SUBSCRIPTS, _SUPERSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"), str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain_text(statement: list[str], proof: list[str]) -> str:
    paragraphs = [f"Theorem. {statement[0]}", *statement[1:], f"Outline of the proof. {proof[0]}", *proof[1:]]
    return "\n\n".join(map(_plain_paragraph, paragraphs)) + "\n"


def latex_document(statement: list[str], proof: list[str]) -> str:
    return _DOCUMENT % _latex_body(statement, proof)


def latex_fragment(statement: list[str], proof: list[str]) -> str:
    return _FRAGMENT % _latex_body(statement, proof)


def as_html(paragraph: str) -> str:
    """Typeset a paragraph, or any text of a scene, as HTML. Nothing in it can become a tag."""
    return _for_the_web(paragraph, html.escape, _html_formula, "<code>{}</code>".format)


def as_unicode(text: str) -> str:
    """Typeset a text of a scene without any markup, in the symbols of Unicode."""
    return _for_the_web(text, str, _unicode_formula, str)


def _for_the_web(
    text: str, plain: Callable[[str], str], formula: Callable[[str], str], code: Callable[[str], str]
) -> str:
    # The parts are plain text, then a formula or else code, then plain text again, and so on.
    parts = _WEB_MARKUP.split(text)
    typesetters = cycle([lambda words: plain(words.replace(r"\$", "$")), formula, code])
    return "".join(typeset(part) for part, typeset in zip(parts, typesetters) if part)


def _unicode_formula(formula: str) -> str:
    formula = re.sub(r"\\([a-z]+)", lambda command: _symbol(command[1]), formula)
    formula = re.sub(r"(?<!\\)_\{?([0-9]+)\}?", lambda index: index[1].translate(_SUBSCRIPTS), formula)
    formula = re.sub(r"(?:\^\{|\*\*)(-?[0-9]+)", lambda power: power[1].translate(_SUPERSCRIPTS), formula)
    return re.sub(r"[\\{}]", "", formula).replace("<=", "≤").replace("*", "·").replace("-", "\N{MINUS SIGN}")


def _symbol(command: str) -> str:
    """Any command but a few names a Greek letter."""
    if command in _UNICODE_COMMANDS:
        return _UNICODE_COMMANDS[command]
    return unicodedata.lookup(f"GREEK SMALL LETTER {command.removeprefix('var').replace('lambda', 'lamda').upper()}")


def _html_formula(formula: str) -> str:
    """Single letters are variables. A line breaks inside a formula only if that is too long for it."""
    parts = re.split(r"(?<![A-Za-z])([A-Za-z])(?![A-Za-z])", _unicode_formula(formula).replace(" ", _FIXED_SPACE))
    marked = (f"<var>{part}</var>" if k % 2 else html.escape(part) for k, part in enumerate(parts))
    return "".join(marked)


def _latex_body(statement: list[str], proof: list[str]) -> str:
    return _BODY % ("\n\n".join(map(_latex_paragraph, statement)), "\n\n".join(map(_latex_paragraph, proof)))


def _plain_paragraph(paragraph: str) -> str:
    """Typeset a paragraph as plain text, without a line break inside a formula."""
    paragraph = _MATHEMATICS.sub(lambda formula: formula[0].replace(" ", _FIXED_SPACE), paragraph)
    for sign, plain in _PLAIN_SYMBOLS.items():
        paragraph = paragraph.replace(sign, plain)
    return _filled(re.sub(r"_\{([0-9]+)\}", r"\1", paragraph)).replace(_FIXED_SPACE, " ")


def _latex_paragraph(paragraph: str) -> str:
    """Typeset a paragraph in LaTeX, where long numbers and code may break across lines."""
    paragraph = _MATHEMATICS.sub(lambda formula: _formula(formula[0]), paragraph)
    return _filled(re.sub("`(.*)`", lambda code: rf"\texttt{{{_breakable(code[1], 8)}}}", paragraph))


def _formula(formula: str) -> str:
    formula = _NAME_OR_EXPONENT.sub(lambda found: found["name"] or rf" \cdot 10^{{{found['exponent']}}}", formula)
    formula = re.sub(r"(?<=[0-9]{8}), ", r", \\allowbreak ", formula)  # after a long coordinate
    formula = re.sub("(?<=[0-9]{20})/", r"/ \\allowbreak ", formula)  # after a long numerator
    return re.sub("[0-9]{45,}", lambda digits: _breakable(digits[0], 10), formula)


def _breakable(word: str, every: int) -> str:
    return r"\allowbreak ".join(textwrap.wrap(word, every))


def _filled(paragraph: str) -> str:
    return textwrap.fill(paragraph, _COLUMNS, break_long_words=False, break_on_hyphens=False)
