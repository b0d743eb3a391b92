"""The sliders and the choice of check: by keyboard, by touch and without scripts; and axe-core's rules."""

import pytest
from playwright.sync_api import expect

PHONE, DESK = {"width": 390, "height": 844}, {"width": 1280, "height": 900}
WITH_SLIDERS = ["grosse-1965", "grunberg-nissan-1945", "thomas-1946"]
UNFOLD = "document.querySelectorAll('article details').forEach(fold => fold.open = true)"
# On a phone the header is out of sight, so a cell with a digit needs a label of its own, or a named row of two cells.
UNLABELLED = """cells => cells
    .filter(cell => cell.checkVisibility() && /\\d/.test(cell.textContent) && !cell.matches(".words"))
    .filter(cell => {
        const labelled = cell.matches(".claims .checked") ? [] : [cell];
        return [...labelled, ...cell.querySelectorAll(".printed, td:not(.input) .ours")]
            .some(part => ["none", '""'].includes(getComputedStyle(part, "::before").content));
    })
    .map(cell => cell.textContent)"""

pytestmark = pytest.mark.parametrize("base", ["file"], indirect=True)


def shown(figure):
    return [figure.locator("img").get_attribute("src"), *figure.locator("[data-shows]").all_inner_texts()]


def pages_of(built):
    site = built.results / "site"
    return [path.relative_to(site) for path in sorted(site.rglob("*.html")) if path.name != "404.html"]


@pytest.mark.parametrize("paper", WITH_SLIDERS)
def test_the_figure_its_number_and_its_verdict_follow_the_keyboard(page, base, paper):
    page.goto(f"{base}/papers/{paper}.html")
    figure = page.locator("figure.slider").first
    ours = shown(figure)
    figure.get_by_role("slider").press("Home")
    assert all(now != before for now, before in zip(shown(figure), ours, strict=True))
    page.wait_for_function("[...document.images].every(image => image.complete && image.naturalWidth)")
    expect(figure.get_by_role("slider")).to_have_attribute("aria-valuetext", shown(figure)[1])


@pytest.mark.parametrize("paper", WITH_SLIDERS)
def test_a_phone_shows_the_figure_with_its_slider_and_takes_a_tap(page, base, paper):
    phone = page.context.browser.new_page(viewport=PHONE, has_touch=True, is_mobile=True)
    phone.goto(f"{base}/papers/{paper}.html")
    figure = phone.locator("figure.slider").first
    ours = shown(figure)
    figure.get_by_role("slider").tap(position={"x": 4, "y": 10})
    assert shown(figure)[0] != ours[0]
    image, verdict = (figure.locator(part).bounding_box() for part in ("img", "output"))
    assert verdict["y"] + verdict["height"] - image["y"] < PHONE["height"] - 100


@pytest.mark.parametrize("paper", WITH_SLIDERS)
def test_without_scripts_the_page_shows_our_choice(page, base, paper):
    plain = page.context.browser.new_page(java_script_enabled=False)
    for tab in (page, plain):
        tab.goto(f"{base}/papers/{paper}.html")
    figure = plain.locator("figure.slider").first
    assert shown(figure) == shown(page.locator("figure.slider").first)
    assert "our choice" in shown(figure)[1]
    expect(figure.locator("input")).to_be_hidden()


def test_the_reader_picks_a_check_and_is_told_which_is_shown(page, base):
    plain = page.context.browser.new_page(java_script_enabled=False)
    plain.goto(f"{base}/papers/creighton-1922.html")
    table = plain.locator(".both-checks").first
    assert "Shown: each step" in table.inner_text() and "1.39" not in table.inner_text()
    table.get_by_label("each step").press("ArrowRight")
    assert "Shown: the whole row" in table.inner_text() and "Shown: each step" not in table.inner_text()
    assert "171.89" in table.inner_text() and "1.39" in table.inner_text()  # less the observed 170.5


def test_on_a_phone_every_number_keeps_its_label(page, base, built):
    page.set_viewport_size(PHONE)
    for path in pages_of(built):
        page.goto(f"{base}/{path}")
        page.evaluate(UNFOLD)
        assert page.locator("table.plain td").evaluate_all(UNLABELLED) == [], path


@pytest.mark.parametrize(("screen", "scheme"), [(PHONE, "dark"), (DESK, "light")], ids=["dark-phone", "light-desk"])
def test_no_page_has_a_serious_violation(page, base, built, serious_violations, screen, scheme):
    page.set_viewport_size(screen)
    page.emulate_media(color_scheme=scheme)
    violations = {}
    # The listings of code all have one frame, and are slow to examine.
    for path in [*(path for path in pages_of(built) if path.parts[0] != "code"), "code/papers/stevens-1946.html"]:
        page.goto(f"{base}/{path}")
        page.evaluate(UNFOLD)
        if found := serious_violations():
            violations[str(path)] = found
    assert violations == {}


def test_a_violation_would_be_seen(page, base, serious_violations):
    page.goto(f"{base}/papers/stevens-1946.html")
    page.evaluate("document.querySelector('article img').removeAttribute('alt')")
    assert "image-alt" in dict(serious_violations())
