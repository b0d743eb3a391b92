"""Assemble the folder that MkDocs builds: plain Markdown, figures, downloads and mkdocs.yml."""

import csv
import operator
import re
import shutil
from collections import Counter
from pathlib import Path
from typing import Any

import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from viscount.audit.tolerance import TIGHT
from viscount.helpers.files import read_json, write_csv, write_text
from viscount.paths import MEASURED_TRIALS, PACKAGE, SITE
from viscount.report import markup
from viscount.report.calculator.scripts import write_scripts
from viscount.report.ledger import ledger
from viscount.trials.subjects import DEGENERATE
from viscount.trials.summary import CHANCE, FEWEST, MARGIN

DOWNLOADS = (
    "audit.csv",
    "conclusions.csv",
    "trials/summary.csv",
    "trials/liquids.csv",
    "reference/liquids.csv",
    "reference/left-out.csv",
)
LIQUID_DOWNLOADS = ("liquids/fits.json", "liquids/constants.csv")
AUDIT_ONLY = ("last_place", "exact", "how", "from_measurements")
# The constants that the prose quotes.
RULES = {"tight_percent": 100 * TIGHT, "degenerate": DEGENERATE, "chance": CHANCE, "margin": MARGIN, "fewest": FEWEST}
FILTERS = ("text", "number", "column_cells", "printed", "recalculated", "cells_across")
INDEX_ROWS = 500  # to a page


class _Loader(FileSystemLoader):
    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Any]:
        source, path, is_current = super().get_source(environment, template)
        return markup.typeset(source), path, is_current


class Pages:
    def __init__(self, folder: Path, results: Path, settings: dict[str, Any]) -> None:
        self.docs, self.results = folder / "docs", results
        self.templates = Environment(
            loader=_Loader(SITE / "templates"), undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
        )
        self.templates.filters |= {name: getattr(markup, name) for name in FILTERS}
        self.templates.filters["item"] = operator.getitem  # for keys with a dot, which map(attribute=...) would split
        self.templates.globals |= settings | RULES

    def render(self, template: str, page: str = "", **context: Any) -> None:
        markdown = self.templates.get_template(f"{template}.md.j2").render(context).strip() + "\n"
        if template != "code":
            markdown = re.sub(r"(?<=\d) (?=%|°C|K\b)", "\N{NO-BREAK SPACE}", markdown)
        write_text(self.docs / f"{page or template}.md", markdown)

    def copy(self, *files: str) -> None:
        for file in files:
            (self.docs / "downloads" / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(self.results / file, self.docs / "downloads" / file)

    def add_results(self, part: str, content: dict[str, Any]) -> dict[str, Any]:
        """Put a calculation's figures and tables where a page can link to them."""
        _copy_folder(self.results / "figures" / part, self.docs / "figures" / part)
        for name, rows in content["tables"].items():
            if rows:
                write_csv(self.docs / "tables" / content.get("id", part) / f"{name}.csv", rows)
        context = {"v": content["values"], "tables": content["tables"], "sliders": content["sliders"]}
        return context | {"part": part, "id": content.get("id", part)}

    def add_code(self, module: str, *files: Path) -> None:
        sources = {f"workflow/viscount/{file.relative_to(PACKAGE)}": file.read_text(encoding="utf-8") for file in files}
        self.render("code", f"code/{module}", module=module, sources=sources)

    def add_paper(self, name: str, trials: dict[str, Any]) -> dict[str, Any]:
        ingested, results, audit = (
            read_json(self.results / "papers" / name / f"{f}.json") for f in ("ingested", "results", "audit")
        )
        paper: dict[str, Any] = ingested | audit
        paper["cells"] = {(row["table"], row["row"], row["column"]): row for row in audit["rows"]}
        paper["corrections"] = {}
        for finding in paper["findings"]:
            finding["corrections"] = {
                tuple(correction["key"]): correction["instead"] for correction in finding["corrections"]
            }
            paper["corrections"] |= finding["corrections"]
        paper["counts"] = Counter(
            row["strength"] if row["status"] == "agrees" else row["status"] for row in audit["rows"]
        )
        paper["year"] = int(name[-4:]) if name[-4:].isdecimal() else 0
        rows = [{key: value for key, value in row.items() if key not in AUDIT_ONLY} for row in audit["rows"]]
        for table in dict.fromkeys(row["table"] for row in rows):
            write_csv(
                self.docs / "tables" / "papers" / name / f"audit-{table}.csv", [r for r in rows if r["table"] == table]
            )
        self.add_code(f"papers/{name}", PACKAGE / "papers" / f"{name.replace('-', '_')}.py")
        self.render(f"papers/{name}", paper=paper, trials=trials, **self.add_results(f"papers/{name}", results))
        return paper

    def add_trials(self) -> dict[str, Any]:
        trials = {}
        for name, content in read_json(self.results / "trials" / "results.json").items():
            trials[name] = self.add_results("trials", content | {"id": f"trials/{name}"})
            self.add_code(f"trials/{name}", PACKAGE / "trials" / f"{name.replace('-', '_')}.py")
            self.render(f"trials/{name}", **trials[name])
        used, left_out = (_read_csv(self.results / "reference" / f"{name}.csv") for name in ("liquids", "left-out"))
        measured = {name: read_json(MEASURED_TRIALS / f"{name}.json") for name in ("liquids", "mixtures")}
        _copy_folder(MEASURED_TRIALS, self.docs / "downloads" / "measured")
        for row in left_out:  # the details would make a group of each curve
            row["kind_of_reason"] = row["reason"].partition(": ")[0]
        self.render("trials/data", used=used, left_out=left_out, measured=measured)
        return trials

    def add_mixing(self, has_data: bool) -> dict[str, Any]:
        """Returns the values of the trial on the measured pairs."""
        supplied = None
        if has_data:
            content = read_json(self.results / "mixing" / "results.json")
            supplied = self.add_results("mixing", content | {"id": "trials/mixing"})
        content = read_json(self.results / "trials" / "mixing.json")
        measured = self.add_results("trials", content | {"id": "trials/mixing"})
        self.add_code("trials/mixing", *sorted((PACKAGE / "trials").glob("mixing*.py")))
        self.render("trials/mixing", supplied=supplied, **measured)
        return dict(measured["v"])

    def add_liquids(self) -> None:
        context = self.add_results("liquids", read_json(self.results / "liquids" / "results.json"))
        self.copy(*LIQUID_DOWNLOADS)
        for key, liquid in context["v"]["liquids"].items():
            self.render("liquids/liquid", f"liquids/{key}", key=key, liquid=liquid, **context)
        remarks, starts = (
            read_json(self.results / "liquids" / "remarks.json"),
            range(0, len(context["tables"]["index"]), INDEX_ROWS),
        )
        pages = {f"index-{start + 1}" if start else "index": start for start in starts}
        for page, start in pages.items():
            self.render(
                "liquids/index",
                f"liquids/{page}",
                remarks=remarks,
                pages=pages,
                start=start,
                size=INDEX_ROWS,
                **context,
            )


def write_pages(folder: Path, results: Path, *, papers: list[str], with_data: bool, **urls: str) -> None:
    pages = Pages(folder, results, urls)
    _copy_folder(SITE / "docs", pages.docs / "manual")
    _copy_folder(SITE / "assets", pages.docs / "assets")
    pages.copy(*DOWNLOADS)
    pages.add_code("physics", *sorted((PACKAGE / "physics").glob("[a-z]*.py")))
    trials = pages.add_trials()
    recounted = [pages.add_paper(name, trials) for name in papers]
    mixing = pages.add_mixing(with_data)
    pages.render("trials/index", trials=trials, mixing=mixing)
    with_liquids = with_data and bool(read_json(results / "liquids" / "results.json")["tables"]["index"])
    if with_liquids:
        pages.add_liquids()
    findings = [finding | {"paper": paper} for paper in recounted for finding in paper["findings"]]
    findings.sort(key=lambda finding: -finding["harm_percent"])
    provenance = read_json(results / "provenance.json")
    version = provenance["versions"]["viscount"]
    evidence: dict[str, Any] = {"papers": recounted, "findings": findings, "trials": trials, "mixing": mixing}
    pages.render("index", with_liquids=with_liquids, version=version, **evidence)
    pages.render("findings", findings=findings)
    pages.render("calculator")
    write_scripts(SITE / "calculator", results / "calculator", pages.docs / "assets")
    pages.render("provenance", **provenance)
    pages.render("sources", **ledger())

    config = yaml.safe_load((SITE / "mkdocs.yml").read_text(encoding="utf-8"))
    sections: dict[str, Any] = {
        "Papers": [{paper["description"]["label"]: f"papers/{paper['name']}.md"} for paper in recounted],
        "Your liquids": "liquids/index.md" if with_liquids else None,
    }
    entries = (entry | {title: sections[title] for title in entry if title in sections} for entry in config["nav"])
    config["nav"] = [entry for entry in entries if all(entry.values())]
    config |= {"site_url": urls["site_url"]} if urls["site_url"] else {}
    write_text(folder / "mkdocs.yml", yaml.safe_dump(config, allow_unicode=True, sort_keys=False))


def _copy_folder(source: Path, target: Path) -> None:
    """The contents alone: an installed copy may be read-only, and Snakemake leaves a hidden stamp."""
    target.mkdir(parents=True, exist_ok=True)
    for file in source.glob("[!.]*"):
        shutil.copyfile(file, target / file.name)


def _read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
