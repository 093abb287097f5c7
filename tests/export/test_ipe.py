"""A figure for Ipe: what Ipe makes of it, and the domain that it reads back as."""

import re
from xml.etree import ElementTree

import pytest
from gmpy2 import mpq

import exactl1
from exactl1 import Domain, InputError, load, solve
from tests.export.samples import COMPATIBLE_LAYERS, COURTYARD, HOLE, OUTER, RING
from tests.formats.ipe.programs import needs_ipe, rendered, saved_by_ipe, script
from tests.formats.samples import listening
from tests.shapes import random_domain

GAP = mpq(1, 10**14)
THIRDS = Domain([(0, 0), (4, "1/3"), (4, 4), ("1/7", 4)], [[(1, 1), ("7/3", 1), (1, "8/3")]])
HARD = {
    "thirds": THIRDS,
    "a gap": Domain(OUTER, [[(2, GAP), (3, 1), (1, 1)]]),
    "specks": Domain(OUTER, [[(2 + k * GAP, 2), (2 + (k + 1) * GAP, 2), (2 + k * GAP, 2 + GAP)] for k in (0, 2)]),
    "ends that meet on the page": Domain([(0, 0), (4, 0), (4, 4), (0, GAP)]),
    "far": Domain([(10**30 + x * mpq(1, 7**20), y * mpq(1, 7**20)) for x, y in OUTER]),
    "huge": Domain([(0, 0), (7**3000, 0), (0, "1/3")]),
    "touching itself": Domain([(0, 0), (4, 0), (4, 4), (2, 4), (3, 2), (1, 2), (2, 4), (0, 4)]),
}


def drawn(subject, folder, **options):
    subject.plot(path := folder / "figure.ipe", **options)
    return path


def test_it_reads_back_as_the_same_rings(tmp_path):
    for domain in [*HARD.values(), *map(random_domain, range(40))]:
        assert load(drawn(domain, tmp_path)).to_native() == domain.to_native()


@needs_ipe
@pytest.mark.parametrize("name", HARD)
def test_it_is_the_same_domain_after_ipe_has_saved_it(name, tmp_path):
    path = drawn(HARD[name], tmp_path, show="cells")
    for file in (saved_by_ipe(path), saved_by_ipe(saved_by_ipe(path, "pdf"))):
        with listening() as heard:
            assert load(file) == HARD[name]
        assert not [note for note in heard if "as exactl1 drew it" in note]


@needs_ipe
def test_ipe_finds_the_layers_the_colours_and_the_labels(tmp_path):
    drawn(solve(COURTYARD, all_centers=True), tmp_path, show=COMPATIBLE_LAYERS)
    layers, undefined, labels = script(
        tmp_path,
        """
        local document = ipe.Document("figure.ipe")
        local labels = {}
        for _, object, _, layer in document[1]:objects() do
          if layer == "letters" then labels[#labels + 1] = object:text() .. ":" .. object:get("labelstyle") end
        end
        print(table.concat(document[1]:layers(), " "))
        print(#document:checkStyle())
        print(table.concat(labels, " "))
        """,
    ).splitlines()
    own = ["domain", "pair", "centers", "center", "letters", "title", "axes", "legend"]
    assert sorted(layers.split()) == sorted([*own, *COMPATIBLE_LAYERS])
    assert (undefined, labels) == ("0", "s:math t:math c:math")


def test_every_colour_has_a_name(courtyard, tmp_path):
    root = ElementTree.parse(drawn(courtyard, tmp_path)).getroot()
    used = {item.get(key) for item in root.find("page") for key in ("stroke", "fill")} - {None, "black"}
    assert {"l1-vermilion", "l1-band-1"} < used <= {colour.get("name") for colour in root.iter("color")}


@needs_ipe
def test_ipe_draws_the_domain_with_an_empty_hole_and_the_pair(tmp_path):
    image = rendered(drawn(exactl1.diameter(RING), tmp_path), "-nocrop")
    # The ring is 4 wide, so it is drawn at 64 points to the unit, from (192, 320).
    corner = exactl1.diameter(RING).pair[0]
    pair, ground, hole = (
        image.getpixel((int(192 + 64 * x), image.height - int(320 + 64 * y))) for x, y in [corner, (2, 0.1), (2, 2)]
    )
    assert hole == (255, 255, 255)
    assert pair == pytest.approx((0xD5, 0x5E, 0x00), abs=2) and ground == pytest.approx((0xCF, 0xCC, 0xC2), abs=2)


@needs_ipe
def test_the_picture_of_a_family_is_drawn_and_is_no_domain(tmp_path):
    family = exactl1.family([(0, 0), (1, 0), (0, "ε_1")], [], "ε_1", (1, 2))
    path = drawn(family, tmp_path)
    assert len(rendered(path).getcolors(10**6)) > 10
    with pytest.raises(InputError, match="holds no polygon"):
        load(path)


def edited(domain, folder, old, new):
    text = (path := drawn(domain, folder, axes=False)).read_text()
    assert text.count(old) == 1
    path.write_text(text.replace(old, new))
    with listening() as heard:
        return load(path), " ".join(heard)


def test_a_vertex_that_was_moved_is_read_and_the_others_stay_exact(tmp_path):
    domain, heard = edited(THIRDS, tmp_path, "448 576 l", "464 592 l")  # (4, 4) goes a quarter unit up and right
    assert domain == Domain([(0, 0), (4, "1/3"), ("17/4", "17/4"), ("1/7", 4)], THIRDS.holes)
    assert "keeps 6 of its 7 vertices; it has 1 more" in heard


def test_a_hole_that_was_drawn_beside_the_domain_is_not_passed_over(tmp_path):
    new_hole = '<path layer="domain" stroke="black">256 384 m 384 384 l 384 512 l 256 512 l h</path></page>'
    with pytest.raises(InputError, match="holds 2 polygons"):
        edited(Domain(OUTER), tmp_path, "</page>", new_hole)
    assert load(tmp_path / "figure.ipe", part=1, obstacles=True) == Domain(OUTER, [HOLE])


@needs_ipe
def test_a_path_that_ipe_has_stretched_is_read_exactly(tmp_path):
    drawn(THIRDS, tmp_path)
    script(
        tmp_path,
        """
        local document = ipe.Document("figure.ipe")
        document[1]:transform(1, ipe.Matrix(2, 0, 0, 1, -192, 64))
        document:save("figure.ipe")
        """,
    )
    outer, hole = ([(2 * x, y + 1) for x, y in ring] for ring in (THIRDS.outer, *THIRDS.holes))
    with listening() as heard:
        assert load(tmp_path / "figure.ipe") == Domain(outer, [hole])
    assert "has been moved or transformed" in " ".join(heard)


@needs_ipe
@pytest.mark.parametrize(
    "edit",
    [
        'local new = ipe.Page() new:insert(nil, page[1], nil, "alpha") document:set(1, new)',
        'page:addLayer("mine") page:setVisible(1, "mine", true) page:setLayerOf(1, "mine") page:removeLayer("domain")',
        """local all = {}
        for _, object in page:objects() do all[#all + 1] = object:clone() end
        while #page > 0 do page:remove(1) end
        page:insert(nil, ipe.Group(all), nil, "axes")""",
        "page:replace(1, ipe.Path({}, page[1]:shape()))",
    ],
    ids=["copied to a new page", "moved to a new layer", "grouped with all else", "made anew"],
)
def test_the_domain_stays_exact_wherever_it_is_put(edit, tmp_path):
    drawn(solve(THIRDS, all_centers=True), tmp_path, show="ocean")
    script(
        tmp_path, f'local document = ipe.Document("figure.ipe") page = document[1] {edit} document:save("figure.ipe")'
    )
    assert load(tmp_path / "figure.ipe") == THIRDS


def test_what_the_user_adds_or_hides_in_a_figure_counts(tmp_path):
    text = (path := drawn(solve(RING), tmp_path)).read_text()
    text = text.replace('<view layers="domain', '<layer name="mine"/><view layers="mine')
    path.write_text(text.replace("</page>", '<path layer="mine">192 320 m 256 320 l 192 448 l h</path></page>'))
    with listening() as heard:
        assert load(path) == Domain([(0, 0), (1, 0), (0, 2)])
    assert "left out 1 hidden layer: 'domain'; see --layer" in heard


def test_a_figure_that_has_lost_its_record_is_read_in_points_with_a_note(tmp_path):
    path = drawn(Domain(OUTER), tmp_path)
    path.write_text(re.sub('"exactl1 1;[^"]*"', '""', path.read_text()))
    with listening() as heard:
        assert load(path) == Domain([(192, 320), (448, 320), (448, 576), (192, 576)])
    assert "its coordinates are Ipe's points" in heard[0]


def test_a_ring_that_was_not_edited_may_have_vertices_on_one_spot(tmp_path):
    speck = HARD["specks"].holes[0]
    domain, _ = edited(Domain(OUTER, [speck]), tmp_path, "448 576 l", "448 640 l")
    assert domain == Domain([(0, 0), (4, 0), (4, 5), (0, 4)], [speck])


def test_an_edit_is_refused_where_ipe_cannot_tell_vertices_apart(tmp_path):
    with pytest.raises(InputError, match=r"vertex near \(2, 2\), where the figure cannot tell two vertices apart"):
        edited(HARD["specks"], tmp_path, "448 576 l", "464 592 l")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("exactl1 2; 64 0 0", "needs a later release"),
        ("exactl1 1; 64 0", "damaged"),
        ("exactl1 1; 64 0 0; 1 2 3", "damaged"),
        ("exactl1 1; 64 0 1/0", "damaged"),
        ("exactl1 1; 0 0 0", "scale is not positive"),
    ],
)
def test_a_damaged_record_is_refused(data, message, tmp_path):
    path = drawn(RING, tmp_path)
    path.write_text(re.sub('"exactl1 1;[^"]*"', f'"{data}"', path.read_text()))
    with pytest.raises(InputError, match=f"the record of the exact domain: .*{message}"):
        load(path)
