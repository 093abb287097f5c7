"""--repair, --part union, --obstacles, --at and --scale, and what they say."""

import json

import pytest

from exactl1 import Domain, DomainError, InputError, load
from exactl1.cli.main import main
from tests.formats.samples import YARD, box, notices, read

SITE, SHED = box(0, 0, 14, 9), box(1, 1, 12, 7)
KEYHOLE = json.dumps([*SITE, (0, 1), (1, 1), (1, 7), (12, 7), (12, 1), (0, 1)])
BOW_TIE = [(0, 0), (2, 2), (2, 0), (0, 2)]
LOBE = '{"outer": [[0, 0], [5, 0], [0, 5]], "holes": [[[0, 0], [3, 1], [2, 2], [-3, -3], [-3, -2]]]}'


def layer(**polygons):
    return json.dumps([{"name": name, "outer": rings[0], "holes": rings[1:]} for name, rings in polygons.items()])


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (KEYHOLE, "dissolved 1 wall without width, which paths may now cross: from (0, 1) to (1, 1)"),
        (json.dumps([SITE, box(1, 1, 6, 7), box(6, 1, 12, 7)]), "dropped 1 line without width: from (6, 1) to (6, 7)"),
        (json.dumps([SITE, SHED, [(13, 8)] * 4]), "dropped what has no area: hole 2"),
        (json.dumps([SITE, SHED, [(13, 1), (13, 8)]]), "cross: from (13, 1) to (13, 8)"),
    ],
    ids=range(4),
)
def test_repair_is_offered_and_says_what_it_changed(text, note):
    with pytest.raises(DomainError, match=r"; --repair would cure this$"):
        read(text)
    assert read(text, repair=True) == YARD
    assert notices(text, repair=True)[-1].endswith(note)


@pytest.mark.parametrize(
    ("holes", "names"),
    [
        ([SHED, box(2, 2, 3, 3), box(20, 0, 21, 1)], "hole 2, hole 3"),
        ([box(14, 0, 15, 9), SHED, SHED[::-1]], "hole 1, hole 3"),
        ([SHED, *(box(k, 20, k + 1, 21) for k in range(12))], ", ".join(f"hole {k}" for k in range(2, 14))),
        ([SHED, *(box(k, 20, k + 1, 21) for k in range(99))], "hole 2 to hole 100"),
    ],
    ids=range(4),
)
def test_repair_names_each_ring_that_it_discards(holes, names):
    text = json.dumps([SITE, *holes])
    with pytest.raises(DomainError, match=f"; --repair would cure this, and discard or merge {names}$"):
        read(text)
    assert read(text, repair=True) == YARD
    summary, discarded = notices(text, repair=True)[:2]
    assert summary.endswith("1 polygon with 8 vertices and 1 hole, of area 60")
    assert discarded == f"discarded what lies outside the outer ring, and merged what other holes cover: {names}"


def test_repair_names_a_hole_that_it_cuts_off():
    heard = notices(json.dumps([SITE, SHED, box(13, 0, 20, 9)]), repair=True)
    assert "discarded the part outside the outer ring of hole 2" in heard


def test_repair_names_a_loop_that_it_fills():
    """The loop runs the same way as the outline, so it is no hole."""
    text = json.dumps([*SITE, (0, 1), *SHED, (1, 1), (0, 1)])
    with pytest.raises(DomainError, match="would cure this, and fill a loop of the outer ring"):
        read(text)
    assert read(text, repair=True) == Domain(SITE)
    assert "filled a loop of the outer ring at (1, 1)" in notices(text, repair=True)[1]


def test_a_wide_invalid_polygon_is_not_passed_over_in_silence():
    text = layer(hole_first=[SHED, SITE], square=[box(20, 0, 22, 2)])
    assert read(text, part="largest") == Domain(box(20, 0, 22, 2))
    assert notices(text, part="largest")[0].startswith("passed over polygon 1 ('hole_first'), which is invalid")


NOTCHED = [(0, 0), (4, 0), (4, 4), (2, 1), (0, 4)]


@pytest.mark.parametrize("with_separators", [False, True])
@pytest.mark.parametrize(
    ("cells", "union"),
    [
        ([box(0, 0, 14, 1), box(12, 1, 14, 7)[::-1], box(0, 7, 14, 9), box(0, 1, 1, 7)], YARD),
        ([NOTCHED, NOTCHED[2:]], Domain(box(0, 0, 4, 4))),
    ],
)
def test_rings_side_by_side_are_the_cells_of_a_mesh(cells, union, with_separators):
    text = json.dumps([p for cell in cells for p in [*cell, (None, None)]] if with_separators else cells)
    assert read(text, part="union") == union
    with pytest.raises(InputError, match=f"the file holds {len(cells)} polygons"):
        read(text, repair=True)


@pytest.mark.parametrize(
    ("rings", "is_largest"),
    [
        ([[(0, 0), (100, 100), (100, 0), (0, 101)]], True),  # the lobes cancel
        ([box(0, 0, 20, 20), box(1, 1, 15, 15), box(2, 2, 16, 16)], True),  # the holes count twice
        ([box(0, 0, 11, 11), box(50, 0, 60, 10)], True),  # a hole outside takes nothing away
        ([box(0, 0, 9, 9) * 2], False),  # the ring counts twice
    ],
)
def test_the_largest_polygon_may_be_invalid(rings, is_largest):
    text = layer(invalid=rings, square=[box(200, 0, 210, 10)])
    expected = read(text, part="invalid" if is_largest else "square", repair=True)
    assert read(text, part="largest", repair=True) == expected
    if is_largest:
        with pytest.raises(DomainError, match="--repair"):
            read(text, part="largest")


def test_repair_is_not_offered_where_it_leaves_nothing():
    with pytest.raises(DomainError) as caught:
        read("[[0, 0], [1, 1], [2, 2]]")
    assert "--repair" not in str(caught.value)
    with pytest.raises(DomainError, match="no area is left"):
        read("[[0, 0], [1, 1], [2, 2]]", repair=True)


def test_repair_leaves_a_valid_polygon_as_it_is():
    text = "[[0, 0], [0, 3], [2, 0], [1, 0]]"
    assert read(text, repair=True).outer == read(text).outer
    assert notices(text, repair=True) == []


def test_parts_that_touch_stay_one_domain():
    assert read(json.dumps(BOW_TIE), repair=True) == Domain([(0, 0), (1, 1), (2, 0), (2, 2), (1, 1), (0, 2)])


def test_area_beyond_the_outer_ring_is_noted_and_repair_drops_it():
    assert notices(LOBE)[0].startswith("a hole adds area outside the outer ring, from (0, 0) to (-3, -2)")
    assert (-3, -3) in read(LOBE, at=("-2", "-1.5"))
    assert (-3, -3) not in read(LOBE, repair=True)


def test_separate_pieces_need_a_choice():
    text = json.dumps([SITE, box(4, -1, 5, 10)])
    with pytest.raises(DomainError, match="--repair would cure this, and leave 2 polygons"):
        read(text)
    with pytest.raises(InputError, match=r"2 separate polygons are left.*\n  --at 5,9: area 81\n  --at 0,9: area 36"):
        read(text, repair=True)
    assert read(text, repair=True, part="largest") == Domain(box(5, 0, 14, 9))
    assert read(text, repair=True, at=(0, 9)) == Domain(box(0, 0, 4, 9))


def test_union():
    rooms = layer(a=[box(0, 0, 14, 1)], b=[box(0, 7, 14, 9)], c=[box(0, 0, 1, 9)], d=[box(12, 1, 14, 7)])
    assert read(rooms, part="union") == YARD
    assert notices(rooms, part="union")[1].endswith("from (12, 1) to (14, 1), from (12, 7) to (14, 7)")
    counties = layer(Union=[SITE], other=[box(14, 0, 15, 9)])
    assert [read(counties, part=name) for name in ("Union", "union")] == [Domain(SITE), Domain(box(0, 0, 15, 9))]


def test_obstacles():
    text = layer(site=[SITE], shed=[box(1, 1, 7, 7)], barn=[box(5, 1, 12, 7)], far=[[(x + 50, y) for x, y in BOW_TIE]])
    assert read(text, part="site", obstacles=True) == read(text, at=(0, 0), obstacles=True) == YARD
    assert notices(text, part="site") == [
        "polygon 2 ('shed'), polygon 3 ('barn') lie inside the chosen polygon, "
        "and paths may cross them; see --obstacles"
    ]
    with pytest.raises(DomainError, match="no area is left"):
        read(text, part="shed", obstacles=True)


def test_an_island_that_fills_a_hole_is_not_inside():
    text = layer(lake=[SITE, SHED], island=[SHED])
    assert notices(text, part="lake") == []
    assert notices(text, part="lake", obstacles=True) == [
        "no other polygon overlaps the chosen one, so nothing was subtracted"
    ]


@pytest.mark.parametrize("settings", [{"part": "union"}, {"part": 1, "obstacles": True}])
def test_an_invalid_operand_is_repaired_only_when_asked(settings):
    text = layer(site=[box(-1, -1, 3, 3)], tie=[BOW_TIE])
    with pytest.raises(DomainError, match=r"polygon 2 \('tie'\): edges cross.*--repair"):
        read(text, **settings)
    assert len(read(text, repair=True, **settings).holes) == (0 if settings["part"] == "union" else 2)


def test_at():
    text = layer(lake=[SITE, SHED], island=[SHED])
    assert read(text, at=(13, 7)) == read(text, at=(1, 1), part="lake") == YARD
    assert read(text, at=(5, 7 - 1e-9)) == read(text, at=(1, 1), part="largest") == Domain(SHED)
    with pytest.raises(InputError, match=r"2 polygons hold the point \(1, 4\)"):
        read(text, at=(1, 4))
    with pytest.raises(InputError, match=r"no polygon holds the point \(-1, 9\)"):
        read(text, at=(-1, 9))


def test_scale_is_exact_and_comes_last(tmp_path, capsys):
    (path := tmp_path / "a.json").write_text(KEYHOLE)
    scaled = Domain(box(0, 0, "1.4", -3), [box("0.1", "-1/3", "1.2", "-7/3")])
    assert load(path, repair=True, at=(14, 9), scale=("0.1", "-1/3")) == scaled
    assert load(path, repair=True, scale=2) == Domain(box(0, 0, 28, 18), [box(2, 2, 24, 14)])
    with pytest.raises(InputError, match="the scale: a factor is 0"):
        load(path, scale=(1, 0))
    certificate = tmp_path / "a.cert.json"
    assert main(["solve", str(path), "--repair", "--at", "14,9", "--scale", "0.1,-1/3", "-o", str(certificate)]) == 0
    assert "dissolved 1 wall" in capsys.readouterr().err
    assert load(certificate) == scaled
