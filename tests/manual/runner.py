"""Runs the examples of the manual, in the current folder.

A `pycon` block is a doctest, and the blocks of a page share their variables.

In a `console` block, a line that starts with `$ ` is a command, with any continued lines or here-document.
Each command gets a bash of its own, so files carry over to the next, but `cd` and variables do not. The lines after a
command are its standard output and then its standard error. There, a line `...` matches any number of lines, and `...`
within a line matches any part of that line. A command must exit with 0, unless it ends with `# exits with N`.

An `sh` block is not run, but its exactl1 commands are parsed.
"""

import doctest
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from exactl1.cli.parser import parse

from .markdown import ROOT

_COMMAND = re.compile(
    r"""^\$[ ](?P<command>
        .*<<[ ]*['"]?(?P<end>\w+).*\n(?:.*\n)*?(?P=end)\n
      | (?:.*\\\n)*.*\n
    )(?P<output>(?:(?!\$[ ]).*\n)*)""",
    re.M | re.X,
)


def is_example(block):
    return block.language in ("pycon", "console")


def needs_coq(text):
    """Whether an example calls `formalize`."""
    return re.search(r"(?m)^(\$|>>>|\.\.\.) .*\bformalize\b", text) is not None


def needs_c_compiler(text):
    return re.search(r"(?m)^\$ (cc|gcc) ", text) is not None


def run_blocks(blocks, name):
    """Run the examples among the blocks in order, and fail at the first block that does not do what it shows."""
    variables = {"__name__": "__main__"}
    for block in filter(is_example, blocks):
        if block.language == "console":
            _run_console(block, name)
        else:
            test = doctest.DocTestParser().get_doctest(block.text, variables, name, name, block.line - 1)
            run_doctest(test)
            variables = test.globs


def run_doctest(test):
    assert test.examples, f"{test.name}: a Python example has no line that starts with >>>"
    report = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    if runner.run(test, out=report.append, clear_globs=False).failed:
        raise AssertionError("".join(report))


def _run_console(block, name):
    assert block.text.startswith("$ "), f"{name}:{block.line}: a console block must start with a command"
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "PYTHONPATH": str(ROOT), "COLUMNS": "80"}
    # Otherwise an example that runs make would take itself for a part of the make that runs the tests.
    environment = {key: value for key, value in environment.items() if key not in ("MAKEFLAGS", "MAKELEVEL")}
    for found in _COMMAND.finditer(block.text):
        command, shown = found["command"], found["output"]
        run = subprocess.run(
            ["bash", "-c", command], stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", env=environment
        )
        printed = run.stdout + run.stderr
        line = block.line + block.text.count("\n", 0, found.start())
        place = f"{name}:{line}\n$ {command}"
        code = re.search(r"(?m)# exits with (\d+)$", command)
        if run.returncode != (int(code[1]) if code else 0):
            raise AssertionError(f"{place}exits with {run.returncode}, and prints:\n{printed}")
        if not _matches(shown, printed):
            raise AssertionError(f"{place}The page shows:\n{shown}The command prints:\n{printed}")


def _matches(shown, printed):
    """Spaces at the end of a line and empty lines at the very end do not count."""
    pattern = "".join(
        r"(?:.*\n)*?" if line.strip() == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in _lines(shown)
    )
    return re.fullmatch(pattern, "".join(f"{line}\n" for line in _lines(printed))) is not None


def _lines(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def refused_commands(blocks):
    """The exactl1 commands in `sh` blocks that the real parser refuses."""
    refused = []
    for block in blocks:
        for arguments in _exactl1_commands(block.text) if block.language == "sh" else ():
            try:
                parse(arguments)
            except SystemExit as ending:
                if ending.code:  # --help and --version exit with 0
                    refused.append(shlex.join(["exactl1", *arguments]))
    return refused


def _exactl1_commands(script):
    """The arguments of each exactl1 command in a script, without redirections."""
    for line in script.replace("\\\n", " ").splitlines():
        if "exactl1" not in line:
            continue
        words = shlex.shlex(re.sub(r" \d(?=>)", " ", line), posix=True, punctuation_chars=True)
        words.whitespace_split = True
        command = []
        for word in [*words, ";"]:
            if word not in (";", "&&", "||", "|", "&"):
                command.append(word)
                continue
            while command and (command[0] in ("time", "do", "then") or re.match(r"\w+=", command[0])):
                del command[0]
            if command and Path(command[0]).name == "exactl1":
                redirections = [index for index, word in enumerate(command) if re.fullmatch("[<>&]+", word)]
                yield command[1 : min(redirections, default=None)]
            command = []
