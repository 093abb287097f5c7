"""Reading domains from files.

`load.py` is the entry point. `detect.py` recognises the format, and `readers.py` names the module that reads each one.
A reader takes a `Source` and yields the file's polygons as `RawPart`s. `choice.py` then chooses among them, `build.py`
makes a domain of the choice, and `notes.py` tells the user what was changed or may surprise.
"""
