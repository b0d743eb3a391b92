"""What a reader sees of the built report, on a phone and on a desk."""

import json
from pathlib import Path
from urllib.parse import urljoin

import pytest

PHONE, DESK = {"width": 390, "height": 844}, {"width": 1280, "height": 900}
SMALLEST_TEXT = 11  # px
OVERLAPS = Path(__file__).with_name("overlaps.js").read_text()
UNFOLD = "document.querySelectorAll('article details').forEach(fold => fold.open = true)"
CUT_OFF = """cells => cells
    .filter(cell => cell.getBoundingClientRect().right > innerWidth || cell.scrollWidth > cell.clientWidth + 1)
    .map(cell => cell.textContent)"""
OUTSIDE_THE_FIGURE = """() => {
    const frame = document.documentElement.getBoundingClientRect();
    return [...document.querySelectorAll("text")].filter(text => {
        const box = text.getBoundingClientRect();
        return box.left < -1 || box.top < -1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1;
    }).map(text => text.textContent);
}"""
# The smallest letters of a figure, as a fraction of its width.
LETTER_SIZE = """() => {
    const sizes = [...document.querySelectorAll("text")].map(text => parseFloat(getComputedStyle(text).fontSize));
    return Math.min(...sizes) / document.documentElement.viewBox.baseVal.width;
}"""

pytestmark = pytest.mark.parametrize("base", ["file"], indirect=True)


def pages_of(built, pattern="**/*.html"):
    site = built.results / "site"
    paths = (path.relative_to(site) for path in sorted(site.glob(pattern)))
    return [path for path in paths if path.name != "404.html" and path.parts[0] != "code"]


def bottom(locator):
    box = locator.first.bounding_box()
    return box["y"] + box["height"]


@pytest.mark.parametrize("screen", [PHONE, DESK], ids=["phone", "desk"])
def test_no_text_overprints_and_no_cell_is_cut_off(page, base, built, screen):
    page.set_viewport_size(screen)
    for path in pages_of(built):
        page.goto(f"{base}/{path}")
        page.evaluate(UNFOLD)
        assert page.evaluate(OVERLAPS, "article") == [], path
        assert page.locator("table.plain :is(td, th)").evaluate_all(CUT_OFF) == [], path
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path


def test_overprinting_would_be_seen(page, base):
    page.set_viewport_size(DESK)
    page.goto(f"{base}/papers/onnes-1894.html")
    page.add_style_tag(content="table.audit th small { margin-top: -1em; }")
    assert ["CO₂ viscosity", "water = 100"] in page.evaluate(OVERLAPS, "article")


def test_every_figure_can_be_read_on_a_phone(page, base, built):
    page.set_viewport_size(PHONE)
    widths = {}
    for path in pages_of(built):
        page.goto(f"{base}/{path}")
        page.evaluate(UNFOLD)
        widths |= dict(page.locator("article figure img").evaluate_all("all => all.map(img => [img.src, img.width])"))
        for figure in page.locator("figure.slider").all():
            width, positions = figure.locator("img").bounding_box()["width"], figure.get_attribute("data-positions")
            widths |= {urljoin(page.url, position["image"]): width for position in json.loads(positions)}
    assert len(widths) > 60
    page.set_viewport_size(DESK)
    for address, width in widths.items():
        page.goto(address)
        assert page.evaluate(LETTER_SIZE) * width >= SMALLEST_TEXT, address
        assert page.evaluate(OVERLAPS, "svg") == [], address
        assert page.evaluate(OUTSIDE_THE_FIGURE) == [], address


def test_a_paper_opens_on_the_first_screen_and_goes_on_to_its_table(page, base, built):
    page.set_viewport_size(DESK)
    for path in pages_of(built, "papers/*.html"):
        page.goto(f"{base}/{path}")
        parts = (
            ".byline",
            ".question",
            ".answer",
            ".opening figure :is(img:not(.slider img), output)",
            "table.audit",
            "details.item",
        )
        citation, question, answer, figure, table, grades = (bottom(page.locator(part)) for part in parts)
        assert citation < question < answer <= DESK["height"] and figure <= DESK["height"], path
        assert figure < table < grades, path
        assert page.locator("article details[open]").count() == 0
        assert page.locator("article h2").last.inner_text().startswith("What became of the idea")


def test_the_home_page_has_a_curve_beside_the_timeline(page, base):
    page.set_viewport_size(DESK)
    page.goto(f"{base}/index.html")
    curve, timeline = page.locator(".opening img").bounding_box(), page.locator(".timeline").bounding_box()
    assert curve["x"] + curve["width"] <= timeline["x"] and bottom(page.locator(".timeline")) <= DESK["height"]
    assert page.locator(".timeline .mark.finding").count() == 10
    assert "3-methyl-3-pentanol" in page.locator("p.verdict").first.inner_text()
