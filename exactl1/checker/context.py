"""What all rules share: the domain with its maps and sources, and the stack on which a cover's steps run."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from .convex import Line, Shape, cut
from .domain import Domain, Located
from .maps import Map
from .progress import SILENT, Progress
from .reader import Numbers, Step, Term, require_form
from .refusal import Rejected, at

T = TypeVar("T")


@dataclass(slots=True, frozen=True)
class Context:
    version: int
    numbers: Numbers
    domain: Domain
    map_from: Callable[[Located], Map]
    sources: list[Located]
    cut_maps: dict[Hashable, tuple[Map, Map]] = field(default_factory=dict)
    """Those of the laps that were prepared ahead."""
    progress: Progress = SILENT

    def from_version(self, first: int, name: str, term: Term[T]) -> Term[T]:
        """The term of something that the versions before the first do not have."""

        def convert(value: object) -> T:
            require_form(self.version >= first, f"{name} needs version {first}")
            return term(value)

        return convert


def run(first: T, steps: Iterable[Step], perform: Callable[[T, Step], list[T]], noun: str) -> None:
    """The rule `cover`. Each step takes the top item, and `perform` gives those that replace it, the top one first."""
    stack = [first]
    for number, step in enumerate(steps):
        if not stack:
            raise Rejected("cover", f"no {noun} is left for step {number}")
        stack += reversed(at(number, perform, stack.pop(), step))
    if stack:
        raise Rejected("cover", f"the steps end with {len(stack)} {noun}(s) open")


def halves(shape: Shape, line: Line) -> list[Shape]:
    """The step `cut` of a run, which never leaves an empty shape."""
    lower, upper = cut(shape, line)
    if not (lower and upper):
        raise Rejected("cut", "the line does not divide the shape")
    return [lower, upper]
