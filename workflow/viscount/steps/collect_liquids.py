from itertools import zip_longest
from pathlib import Path

from viscount.fitting.export import export_text
from viscount.fitting.ranking import LiquidFit, ranking_rows
from viscount.helpers.files import read_json, write_csv, write_json, write_text
from viscount.liquids.fit_set import FitSet
from viscount.predicting.prior import shipped_prior
from viscount.showing.liquid_pages import index_row, present


def run(results: str, export: str, constants: str, pages: str, *shards: str) -> None:
    in_order = (stored for turn in zip_longest(*map(read_json, shards)) for stored in turn if stored)
    fits = [LiquidFit.from_stored(stored) for stored in in_order]
    write_text(Path(export), export_text(fits, shipped_prior()))
    write_csv(Path(constants), ranking_rows(fits))
    content = present(FitSet(fits[: int(pages)], shipped_prior()))
    content.tables["index"] = [index_row(fit) for fit in fits]
    write_json(Path(results), content)
