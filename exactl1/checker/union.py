"""The rule `union`: two lists of shapes have the same union, points and segments included."""

from typing import NamedTuple

from .convex import Box, Point, Shape, box, divide, holds
from .refusal import Rejected, show

MOST_CHILDREN = 6
FEW_CORNERS = 12  # to compare a point with more would take longer than a bisection


def union(pieces: list[Shape], proved: list[Shape], name: str) -> None:
    """The listed pieces against the shapes that come from the parts. The name says what those shapes are."""
    if stray := uncovered(pieces, proved):
        raise Rejected("union", f"the point {show(stray)} is in a piece, but not in {name}")
    if missed := uncovered(proved, pieces):
        raise Rejected("union", f"the point {show(missed)} is in no piece, but in {name}")


def uncovered(shapes: list[Shape], holders: list[Shape]) -> Point | None:
    """A point of one of the shapes that no holder has, if there is one. No shape or holder is empty."""
    roots = tree([Node(box(holder), holder, []) for holder in holders], by_height=True)
    waiting = shapes[::-1]
    while waiting:
        shape = waiting.pop()
        xs, ys = zip(*shape)
        mean = sum(xs[1:], xs[0]) / len(xs), sum(ys[1:], ys[0]) / len(ys)
        holder = find(roots, mean)
        if holder is None:
            return mean
        waiting += divided_by(holder, shape)
    return None


class Node(NamedTuple):
    """In a tree of bounding boxes: a leaf with one holder, or a node with children."""

    box: Box
    holder: Shape
    children: list["Node"]


def tree(leaves: list[Node], by_height: bool) -> list[Node]:
    """A few nodes that have all the leaves below them. The leaves are halved by y and by x in turn."""
    if len(leaves) <= MOST_CHILDREN:
        return leaves
    low = 2 if by_height else 0
    leaves = sorted(leaves, key=lambda leaf: leaf.box[low] + leaf.box[low + 1])
    nodes = []
    for half in leaves[: len(leaves) // 2], leaves[len(leaves) // 2 :]:
        children = tree(half, not by_height)
        x0, x1, y0, y1 = zip(*(child.box for child in children))
        nodes.append(Node((min(x0), max(x1), min(y0), max(y1)), [], children))
    return nodes


def find(roots: list[Node], point: Point) -> Node | None:
    """A leaf whose holder has the point."""
    x, y = point
    waiting = list(roots)
    while waiting:
        (x0, x1, y0, y1), holder, children = node = waiting.pop()
        if y0 <= y <= y1 and x0 <= x <= x1:
            if holder and holds(holder, point):
                return node
            waiting += children
    return None


def divided_by(leaf: Node, shape: Shape) -> tuple[Shape, ...]:
    """Nothing if the holder has all of the shape, and otherwise the halves that one of its lines makes.

    The holder has the mean of the corners, so a line of it that has a corner on its outer side divides the shape.
    Horizontal lines come first: parts and pieces both end at them, so they leave few shapes to be cut again.
    """
    (x0, x1, y0, y1), holder, _ = leaf
    for _, y in shape:
        if not y0 <= y <= y1:
            height = y0 if y < y0 else y1
            return divide(shape, [y - height for _, y in shape])
    shared = holder[:FEW_CORNERS]  # parts and pieces often share corners, and to compare is quicker than `holds`
    outside = next((corner for corner in shape if corner not in shared and not holds(holder, corner)), None)
    if outside is None:
        return ()
    x, y = outside
    for (px, py), (qx, qy) in zip(holder, holder[1:] + holder[:1]):
        dx, dy = qx - px, qy - py
        if dx * (y - py) < dy * (x - px):
            return divide(shape, [dx * (y - py) - dy * (x - px) for x, y in shape])
    abscissa = x0 if x < x0 else x1  # the holder is a point or a horizontal segment, and the corner is level with it
    return divide(shape, [x - abscissa for x, _ in shape])
