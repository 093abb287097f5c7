"""The command line. It reads arguments, calls the other packages and prints; it does no geometry itself.

`main.py` runs a command and chooses the exit code. `parser.py` lists the commands, with the module of this package that
defines each in its function `add_commands`. `arguments.py` has the arguments that several commands share, and
`output.py` prints results and progress.
"""
