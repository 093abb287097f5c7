"""The optional layers of a picture."""

import numpy as np
import pytest
import shapely
from gmpy2 import mpq

from exactl1 import Domain, centers, diameter, solve
from exactl1.export.composition import compose
from exactl1.export.layers import LayerChoice
from exactl1.proof.claims import ClaimedValue, Claims
from tests.checker import tilings
from tests.export.pictures import area, labelled, labels
from tests.export.samples import DIP, HOLE, OUTER, WIDE_PROOF, claimed
from tests.shapes import random_domain


def test_layers_have_their_counts_in_the_legend(ring):
    assert {"cells (8)", "triangles (8)", "dual graph"} <= set(labels(ring.plot(show="cells, triangulation,DUAL")))


def test_facets_tile_the_domain(ring):
    _, *facets = (patch.get_path() for patch in ring.plot(show="facets").axes[0].patches if patch.get_fill())
    assert sum(map(area, facets)) == pytest.approx(12)


def test_the_envelope_and_the_set_of_centers_cover_the_domain():
    domain = Domain([(0, 0), (2, 0), (2, 2), (0, 3)], [[(1, 0), (2, 1), (1, 2), (0, 1)]])
    ground, the_set, *facets = (p.get_path() for p in centers(domain).plot(show="facets").axes[0].patches)
    shapes = [shapely.Polygon(ring) for path in (the_set, *facets) for ring in path.to_polygons()]
    assert 0 < area(the_set) < area(ground) == 3
    assert shapely.union_all(shapes, grid_size=1e-9).area == pytest.approx(3)


def test_a_circuit_shows_its_fence():
    path = [(mpq(0), mpq(0)), (mpq(4), mpq(4))]
    cover = {"rule": "circuit", "fence": [{"trapezoid": 2, "starts": ["7/2"], "borders": []}]}
    scene = compose(
        Domain(OUTER, [HOLE]), Claims(radius=ClaimedValue(4, path, cover)), LayerChoice(frozenset(["facets"]))
    )
    items = {item.label: item for item in scene.items}
    assert items["fence (1)"].rings == [[(3, 1), (4, 1), (4, 3), (3, 3)]]
    assert items["starts of the circuits"].points == [(3.5, 1)]


def test_the_legend_has_the_kinds_of_facet_that_occur():
    entries = [{"trapezoids": [0, 1, 2], "steps": [{"rule": "lap"}]}, {"trapezoids": [3], "steps": [{"rule": "fixed"}]}]
    radius = ClaimedValue(4, [(mpq(0), mpq(0))], {"rule": "envelope", "facets": entries})
    scene = compose(Domain(OUTER, [HOLE]), Claims(radius=radius), LayerChoice(frozenset(["facets"])))
    found = [item.label for item in scene.items if "facets" in (item.label or "")]
    assert found == ["facets with a fixed witness (1)", "facets with a lap (3)"]


def test_facets_come_with_the_gates_of_the_wide_cells_in_use():
    radius = ClaimedValue(4, [(mpq(0), mpq(0))], {"rule": "envelope"} | WIDE_PROOF)
    scene = compose(Domain(OUTER, [HOLE]), Claims(radius=radius), LayerChoice(frozenset(["facets"])))
    items = {item.label: item for item in scene.items}
    assert "facets with a moving witness (3)" in items
    assert items["gates of wide cells (2)"].polylines == [[(0, 3), (1, 3)], [(3, 1), (4, 1)]]
    assert items["portals of the gates"].points == [(1, 3), (3, 1)]


def labelled_items(document, *layers):
    return {item.label: item for item in compose(*claimed(document), LayerChoice(frozenset(layers))).items}


def test_the_facets_of_a_tiling_come_with_its_gates_and_its_ceilings():
    items = labelled_items(tilings.ring() | tilings.centers(*tilings.RING_CENTERS), "facets")
    assert {"facets with a fixed witness (8)", "facets with a moving witness (4)", "portals of the gates"} <= set(items)
    items = labelled_items(tilings.ring_periphery(), "facets")
    assert {"facets with a fixed witness (4)", "parts with a ceiling (4)"} <= set(items)


def test_faces_are_outlined_without_their_seams():
    outlines = labelled_items(tilings.ring(), "eccentricity")["faces (8)"].polylines
    assert {(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)} in list(map(set, outlines))
    assert sum(shapely.LineString(np.array(ring, float)).length for ring in outlines) == 4 * 8 + 4 * 14


def test_local_minima_are_marked_unless_they_are_the_centers(box, courtyard):
    ((x, y),) = labelled(courtyard.plot(), "other local minima (1)")
    assert (x, y) == pytest.approx(DIP)
    assert not [label for label in labels(box.plot()) if "minima" in label]
    assert "local minima (4)" in labelled_items(tilings.ring(), "eccentricity")


def test_a_radius_of_half_the_diameter_has_no_facets():
    assert "no facets are needed: the radius is half a distance" in labels(solve(Domain(OUTER)).plot(show="facets"))


@pytest.mark.parametrize("seed", [2, 5, 8])
def test_ocean_bays_and_canals_tile_the_domain(seed):
    figure = diameter(random_domain(seed)).plot(show="ocean,bays,canals")
    ground, *layers = (p.get_path() for p in figure.axes[0].patches if p.get_fill())
    assert sum(map(area, layers)) == pytest.approx(area(ground))


def test_the_distance_field_goes_around_the_hole(ring):
    axes = ring.plot(source=(2, 0)).axes[0]
    (bar,) = axes.child_axes
    assert bar.get_ylim() == (0, 6)  # (2, 4) is 6 away, and 4 as the crow flies
    _, *bands = axes.patches
    assert sum(area(band.get_path()) for band in bands) == pytest.approx(12)
    (colour,) = (band.get_facecolor() for band in bands if band.get_path().contains_point((2.1, 3.7)))
    (box,) = (box for box in bar.patches if box.get_facecolor() == colour)
    assert box.get_y() <= 5.6 <= box.get_y() + box.get_height()


def test_level_lines_lie_at_whole_steps(ring):
    lines = ring.plot(source=(2, 0), show="ocean").axes[0].lines
    points = [p for line in lines if line.get_linewidth() == 0.8 for p in line.get_xydata() if not np.isnan(p[0])]
    distances = [abs(x - 2) + y if y <= 1 or abs(x - 2) >= 1 else 2 - abs(x - 2) + y for x, y in points]
    assert set(distances) == {k / 2 for k in range(1, 12)}
