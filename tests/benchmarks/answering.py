"""One everyday question: by name beside thermo, and in the calculator."""

import shutil
import sys

import numpy as np
from playwright.sync_api import sync_playwright
from tools import VISCOUNT, timed

# From an edit until the page is laid out again, with the loading of any data that it needs.
UPDATE = """async ([name, text]) => {
    const field = document.getElementById(`calc-${name}`), answer = document.getElementById("calc-answer");
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const start = performance.now();
    field.value = text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
    while (answer.ariaBusy === "true") {
        await new Promise((resolve) => new MutationObserver(resolve).observe(answer, { childList: true }));
    }
    document.body.getBoundingClientRect();
    if (!answer.querySelector(".value")) throw new Error(answer.textContent);
    return performance.now() - start;
}"""
NAMES = ["toluene", "diesel", "5W-30", "glycerol", "ISO VG 46"]
MIXTURES = [
    ("40 wt% ethanol + water", "2cP"),
    ("40 wt% toluene + 1-butanol", "1cP"),
    ("1M NaCl", "1.2cP"),
    ("40% 40C=32cSt 100C=5.4cSt + 40C=100cSt 100C=11cSt", "50cSt"),
    ("40% 5W-30 + ISO VG 100", "11cSt"),
]


def by_name(_, __):
    for name in ("toluene", "isobutyl acetate"):
        ours, _ = timed(VISCOUNT, "predict", "--liquid", name, "--at", "40C", repeats=4)
        peer, _ = timed(sys.executable, "-c", f"import thermo; thermo.Chemical({name!r}, T=313.15).mul", repeats=3)
        print(f"  {name}: whole process {ours:.2f} s, thermo's {peer:.2f} s: ratio {ours / peer:.2f}")


def calculator(_, folder):
    """Each update also answers the inverse questions, and draws the chart and the table."""
    timed(VISCOUNT, "reproduce", "--directory", folder)
    rng, celsius = np.random.default_rng(0), np.linspace(10, 105, 20)
    times = {"20 points": [], "a name": [], "a mixture": []}
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto((folder / "results/site/calculator.html").as_uri())
        page.wait_for_load_state("networkidle")
        page.fill("#calc-target", "18cSt")
        page.click("#calc-measurements summary")
        for _ in range(30):
            centistokes = np.exp(-2.6 + 1000 / (celsius + 115) + rng.normal(0, 0.02, 20))
            points = "\n".join(f"{t} {v}" for t, v in zip(celsius, centistokes, strict=True))
            times["20 points"].append(page.evaluate(UPDATE, ["points", points]))
        for name in NAMES * 6:
            times["a name"].append(page.evaluate(UPDATE, ["liquid", name]))
        for text, target in MIXTURES * 6:
            page.fill("#calc-target", target)
            times["a mixture"].append(page.evaluate(UPDATE, ["liquid", text]))
    for kind, milliseconds in times.items():
        print(f"  an update for {kind}: median {np.median(milliseconds):.0f} ms, longest {max(milliseconds):.0f} ms")
