from pathlib import Path

from viscount.files import read_json
from viscount.report.figures import draw


def run(folder: str, results: str) -> None:
    """The results file holds one set of Results, or several by name."""
    content = read_json(results)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for part in [content] if "figures" in content else content.values():
        for name, figure in part["figures"].items():
            draw(figure, Path(folder, f"{name}.svg"))
