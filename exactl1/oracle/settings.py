"""The settings of a stress run as run.json has them, and the test of whether a command resumes a stored run."""

import json
from collections.abc import Mapping, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.messages import excerpt
from exactl1.oracle.cases import OwnCase, Request, Selection
from exactl1.oracle.editions import FIRST_RELEASE
from exactl1.version import __version__

_FORMAT = {"format": "exactl1-stress", "version": 1}
RELEASE = "exactl1_version"
"""The key of the release that began the run, in run.json, or finished it, in summary.json. Old folders lack it."""
_DEFAULTED = "default_families"
"""The key of run.json that says that the user has named no families. The first release did not write it."""
_EDITION, _OWN = "edition", "own_cases"


class Wanted(NamedTuple):
    """The run that a command asks for."""

    settings: dict[str, Any]
    """The program, and what is demanded of it."""
    request: Request
    own: Sequence[OwnCase]

    def selection(self, stored: Mapping[str, Any] | None) -> Selection:
        """The generated cases. A run that has begun keeps its edition, unless the user names one."""
        if stored is None:
            return self.request.selection()
        edition = self.request.edition or stored.get(_EDITION, 1)
        if not isinstance(edition, int):
            raise InputError(f"its edition is damaged: {excerpt(str(edition))}")
        selection = self.request._replace(edition=edition).selection()
        first_default = [name for name in selection.families if name in FIRST_RELEASE]
        is_from_the_first_release = RELEASE not in stored and stored.get("families") == first_default
        if is_from_the_first_release and not (self.request.families or self.request.excluded):
            return selection._replace(families=tuple(first_default))
        return selection

    def members(self, stored: Mapping[str, Any] | None) -> dict[str, Any]:
        """What run.json must hold. A setting that is not in use has no key."""
        members = {**_FORMAT, RELEASE: __version__, **self.settings, **self.selection(stored)._asdict()}
        if members.pop("touching") is False:
            members["no_touching"] = True
        if self.own:
            texts = "".join(f"{case.file!a} {case.given.text()}" for case in self.own)
            members[_OWN] = f"{len(self.own)}, digest {sha256(texts.encode()).hexdigest()[:16]}"
        if not self.request.families:
            members[_DEFAULTED] = True
        return dict(json.loads(json.dumps(members)))

    def difference(self, stored: Mapping[str, Any]) -> str | None:
        """The first setting in which a stored run differs, in words, if any. Another release may resume a run."""
        try:
            wanted = self.members(stored)
        except InputError as error:
            return f"other cases ({error})"
        if is_before_editions(stored):
            stored = {**stored, _EDITION: 1}
            # Its digest is that of the rewritten files. The results for them are not trusted, so the number will do.
            if _OWN in wanted and str(stored.get(_OWN)).startswith(f"{len(self.own)},"):
                stored[_OWN] = wanted[_OWN]
        for key in [_EDITION, *wanted, *stored]:
            if key not in (_DEFAULTED, RELEASE) and stored.get(key) != wanted.get(key):
                return f"the {key} {json.dumps(stored.get(key))}, not {json.dumps(wanted.get(key))}"
        return None


def is_before_editions(stored: Mapping[str, Any]) -> bool:
    """Whether a run began before there were editions. It then has the cases of edition 1."""
    return _EDITION not in stored
