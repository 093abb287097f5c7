"""The web page, as a user meets it in headless Chromium."""

import json
import re
import subprocess
import sys
from fractions import Fraction
from itertools import groupby

import pytest
from gmpy2 import mpq
from selenium.webdriver import Keys

import exactl1
from exactl1 import Domain
from exactl1.exact.convex import Box
from exactl1.export.comparison import Panel, comparison_page
from tests.export.browser import Browser, needs_chromium
from tests.export.samples import BOX, OUTER, RING

WHITE, GROUND, VERMILION = (255, 255, 255), (221, 219, 212), (0xD5, 0x5E, 0x00)


@pytest.fixture(scope="module")
def chromium():
    browser = Browser()
    yield browser
    browser.driver.quit()


@pytest.fixture
def opened(chromium, tmp_path):
    def open_page(subject, width=1200, height=800, **options):
        subject.plot(path := tmp_path / "page.html", **options)
        return chromium.open(path, width, height)

    return open_page


def pixel(browser, p, width, height):
    """Where the first view has a point of a domain that fills the box from (0, 0) to (width, height)."""
    across, up = browser.picture().size
    scale = 0.86 * min(across / width, up / height)
    return across / 2 + scale * (float(p[0]) - width / 2), up / 2 - scale * (float(p[1]) - height / 2)


def colour(browser, pixel):
    return pytest.approx(browser.picture().getpixel(tuple(map(int, pixel))), abs=2)


def position(browser):
    return tuple(map(Fraction, re.match(r"\((\S+), (\S+)\)", browser.text("#position")).groups()))


def has_colour(browser, wanted):
    return wanted in [found for _, found in browser.picture().getcolors(10**6)]


def test_it_is_one_file_that_names_no_address_and_needs_no_matplotlib(tmp_path):
    program = (
        "import sys; sys.modules['matplotlib'] = None; import exactl1; "
        f"result = exactl1.solve(exactl1.Domain({OUTER})); result.plot('a.html'); result.plot('a.ipe')"
    )
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True)
    text = (tmp_path / "a.html").read_text("utf-8")
    assert "default-src 'none'" in text and not re.search(r"https?:|\b(src|href)=|url\(|@import", text)


def test_an_unchecked_result_is_checked_before_its_page_says_so(tmp_path):
    result = exactl1.solve(RING, check=False)
    document = json.loads(result.certificate.text)
    document["claims"]["radius"] = "4"
    object.__setattr__(result, "certificate", exactl1.Certificate(json.dumps(document)))
    with pytest.raises(exactl1.InternalError, match="the checker rejects"):
        result.plot(tmp_path / "a.html")
    assert not list(tmp_path.iterdir())


@needs_chromium
def test_it_draws_the_domain_and_switches_layers(opened):
    browser = opened(exactl1.diameter(RING), show="cells")
    assert [box.get_attribute("value") for box in browser.find_all("[name=layer]")] == [
        "domain",
        "pair",
        "cells",
        "letters",
    ]
    assert "cells (8) not certified" in browser.text("#layers") and browser.text("#layers").count("not certified") == 1
    ground, hole = pixel(browser, (2, 0.1), 4, 4), pixel(browser, (2, 2), 4, 4)
    assert (colour(browser, ground), colour(browser, hole)) == (GROUND, WHITE) and has_colour(browser, VERMILION)
    browser.click("[value=pair]")
    assert not has_colour(browser, VERMILION)
    browser.type("[value=domain]", Keys.SPACE)
    assert colour(browser, ground) == WHITE


@needs_chromium
def test_the_pointer_snaps_to_exact_points_and_a_drag_moves_the_picture(opened):
    browser = opened(Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[("4/3", "2/7"), (3, 1), (3, 3)]]))
    left, top = pixel(browser, (4 / 3, 2 / 7), 4, 4)
    browser.point_at((left + 3, top - 2))
    assert position(browser) == (Fraction(4, 3), Fraction(2, 7))
    browser.point_at(pixel(browser, (0.5, 3), 4, 4))
    assert position(browser) == pytest.approx((0.5, 3), abs=0.01)
    browser.drag((300, 300), (340, 250))
    browser.point_at((left + 40, top - 50))
    assert position(browser) == (Fraction(4, 3), Fraction(2, 7))


def with_gap(gap, shift=0):
    """The tip of a hole is this far above a slanted wall, and far from the ends of that wall."""
    tip = (mpq(5, 3), mpq(5, 9) + gap)
    outer, hole = [(0, 0), (3, 1), (4, 4), (0, 4)], [tip, (2, 3), (1, 3)]
    outer, hole = ([(x + shift, y) for x, y in ring] for ring in (outer, hole))
    return Domain(outer, [hole]), hole[0]


def ground_below(browser, pixel):
    """How many pixels of the domain there are, straight down from a point of its boundary."""
    image = browser.picture()
    column = [image.getpixel((int(pixel[0]), top)) != WHITE for top in range(int(pixel[1]), image.height)]
    (is_ground, run), *_ = ((key, len(list(run))) for key, run in groupby(column))
    assert is_ground
    return run


def pixels_per_unit(browser):
    factor, exponent = re.fullmatch(r"(?:(\d) · )?10(-\d+)", browser.text("#scale")).groups(1)
    return Fraction(browser.find("#scale").rect["width"]) / (int(factor) * Fraction(10) ** int(exponent))


@needs_chromium
def test_the_wheel_opens_a_gap(opened):
    domain, tip = with_gap(gap := Fraction(1, 10**14))
    browser = opened(domain)
    at_tip = pixel(browser, tip, 4, 4)
    browser.point_at((at_tip[0] + 2, at_tip[1] - 1))
    assert ground_below(browser, at_tip) <= 3
    for _ in range(9):
        browser.turn_wheel((at_tip[0] + 2, at_tip[1] - 1), -750)  # each turn doubles the size five times
    assert ground_below(browser, at_tip) == pytest.approx(float(gap * pixels_per_unit(browser)), abs=3)
    assert ground_below(browser, at_tip) > 30


@needs_chromium
@pytest.mark.parametrize(("bits", "shift"), [(50, 0), (200, 10**400)], ids=["small", "far beyond doubles"])
def test_the_keyboard_opens_a_gap(opened, bits, shift):
    domain, (x, y) = with_gap(gap := Fraction(1, 2**bits), shift)
    browser = opened(domain)
    browser.enter("#target", f"({x + mpq(1, 50)}, {float(y)})")
    browser.type("#canvas", Keys.ENTER, *[Keys.PAGE_UP] * (bits // 10), "+", "-", "-")
    assert position(browser) == (x, y)
    across, up = browser.picture().size
    height = ground_below(browser, (across / 2, up / 2))
    assert 50 < height == pytest.approx(float(gap * pixels_per_unit(browser)), abs=3)
    browser.type("#canvas", Keys.ARROW_DOWN)
    assert float((y - position(browser)[1]) * pixels_per_unit(browser)) == pytest.approx(40, abs=1)
    browser.type("#canvas", Keys.HOME)
    assert position(browser) == (2 + shift, 2)


@needs_chromium
def test_it_gives_the_eccentricity_and_the_formula_under_the_pointer(opened, box):
    browser = opened(box)
    browser.point_at(pixel(browser, (3.07, 0.43), 4, 2))
    x, y = position(browser)
    value, formula = re.fullmatch(r"R = (\S+), on the face with R\(x, y\) = (.*)", browser.text("#value")).groups()
    assert (Fraction(value), formula) == (3 + abs(x - 2) + abs(y - 1), "x - y + 2")
    browser.enter("#target", "1/3, 1")
    assert re.fullmatch(
        r"R = 14/3 ≈ 4.66+7, where these faces meet: .* -x - y \+ 6 = -x \+ y \+ 4", browser.text("#value")
    )
    browser.enter("#target", "-1e-40, 1")
    assert (browser.text("#position"), browser.text("#value")) == ("(-1e-40, 1)", "")
    browser.enter("#target", "1/0, 1")
    assert browser.find("#target").get_attribute("aria-invalid") == "true"


@needs_chromium
def test_the_slider_shows_the_region(opened, box):
    browser = opened(box, letters=False)
    for layer in ("pair", "center", "centers"):
        browser.click(f"[value={layer}]")
    places = [
        pixel(browser, p, 4, 2) for p in [(2.3, 1.2), (2.5, 1.4), (2.7, 1.4), (0.3, 0.4)]
    ]  # R is 3.5, 3.9, 4.1, 5.3
    before = [colour(browser, place) for place in places]

    def in_region():
        return [browser.picture().getpixel(tuple(map(int, place))) == old for place, old in zip(places, before)]

    browser.enter("#level", "4")
    assert in_region() == [True, True, False, False]
    browser.type("#slider", Keys.HOME)
    assert browser.find("#level").get_attribute("value") == "3" and not any(in_region())
    assert colour(browser, pixel(browser, (2, 1), 4, 2)) == (0x33, 0x22, 0x88)  # the region is that one point
    browser.type("#slider", Keys.END)
    assert browser.find("#level").get_attribute("value") == "6" and all(in_region())
    browser.click("[value=eccentricity]")
    assert not browser.find("#slider").is_displayed()


@needs_chromium
def test_a_step_shows_its_pivot_and_its_pieces(opened):
    browser = opened(exactl1.solve(BOX))
    assert "D = 6. The points s = (0, 0) and t = (4, 2) attain it." in browser.text("#theorem")
    assert "every point of P is within D/2 = 3 of c = (2, 1)" in browser.text(".step")
    middle, elsewhere = pixel(browser, (2, 1), 4, 2), pixel(browser, (3, 0.4), 4, 2)
    browser.click("[name=step]")
    assert (colour(browser, middle), colour(browser, elsewhere)) == ((0x1A, 0x1A, 0x1A), GROUND)
    while "anywhere in P" not in browser.text(".step:has(:checked)"):
        browser.type("[name=step]:checked", Keys.ARROW_DOWN)
    assert browser.text("#step-legend") == "pieces for q pieces for p pivots" and colour(browser, elsewhere) != GROUND
    browser.click("#leave-step")
    assert colour(browser, elsewhere) == GROUND and not browser.find_all("[name=step]:checked")


@needs_chromium
def test_every_step_of_a_long_proof_can_be_shown(opened, courtyard):
    browser = opened(courtyard)
    count = int(re.search(r"That takes (\d+) cases", browser.text("#proof"))[1])
    assert count > 8 and len(browser.find_all("details:first-of-type .step")) == count
    unseen = browser.driver.execute_script(
        """
        return [...document.getElementsByName("step")].filter((step, k) => k % 7 === 0).filter((step) => {
          step.click();
          document.getElementById("show-step").click();
          return !document.getElementById("step-legend").textContent;
        }).map((step) => step.parentNode.textContent);
        """
    )
    browser.settle()
    assert unseen == []


@needs_chromium
def test_it_fits_a_phone_and_follows_two_fingers(opened, courtyard):
    browser = opened(courtyard, width=320, height=640)
    browser.click("[name=step]")
    widths = "return [document.documentElement, document.querySelector('main')].map((part) => part.scrollWidth)"
    assert max(browser.driver.execute_script(widths)) <= 320
    canvas = browser.find("#canvas").rect
    assert canvas["width"] == 320 and canvas["y"] >= 0 and canvas["height"] > 200

    def size():
        return browser.find("#scale").rect["width"] / float(browser.text("#scale"))

    before = size()
    browser.touch([(140, 100), (180, 100)], [(120, 100), (200, 100)], [(100, 100), (220, 100)])
    assert size() == pytest.approx(3 * before, rel=0.02)


@needs_chromium
def test_a_large_domain_is_drawn_in_full_after_a_gesture(opened):
    teeth = [p for k in range(10_000) for p in ((10_000 - k, 10_000), (Fraction(19_999 - 2 * k, 2), 5_000))]
    browser = opened(Domain([(0, 0), (10_000, 0), *teeth]))
    corner = pixel(browser, (10_000, 10_000), 10_000, 10_000)
    browser.turn_wheel(corner, -750)
    browser.enter("#target", "5000.5, 5000")
    browser.type("#canvas", Keys.PAGE_UP, "-", "-", "-", "-", "-", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ENTER)
    assert position(browser) == (Fraction(10_003, 2), 5_000)


@needs_chromium
def test_a_finding_keeps_the_words_of_a_program_as_text(chromium, tmp_path):
    words = "</script><img src=x onerror=alert(1)> $\\nosuch$ &amp;"
    domain, (x, y) = with_gap(gap := mpq(1, 10**30))
    panels = [Panel("right: distance 4", [(mpq(0), mpq(0))]), Panel(words, [(mpq(10**900), mpq(1))])]
    text = comparison_page(domain, panels, Box(x - 4 * gap, x + 4 * gap, y - 4 * gap, y + 4 * gap), None)
    (path := tmp_path / "page.html").write_text(text, "utf-8")
    browser = chromium.open(path)
    assert words in browser.text("#layers") and not browser.find_all("img") and not browser.find_all("#proof")
    browser.click("#close-up")
    across, up = browser.picture().size
    assert ground_below(browser, (across / 2, up / 2)) == pytest.approx(0.86 * min(across, up) / 8, abs=3)


@needs_chromium
def test_a_family_has_its_theorem_and_no_coordinates(opened):
    browser = opened(exactl1.family([(0, 0), (1, 0), (0, "λ")], [], "λ", (1, 2)))
    assert "The diameter is λ + 1 for 1 < λ < 2." in browser.text("#theorem")
    assert has_colour(browser, VERMILION) and not browser.find("#readout").is_displayed()
