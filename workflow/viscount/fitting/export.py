"""The result of fitting, and its exported form."""

import json
from dataclasses import dataclass
from functools import cached_property

from viscount.errors import InputError
from viscount.fitting.equations import as_law
from viscount.fitting.ranking import LiquidFit
from viscount.helpers.files import EXACT, plain
from viscount.liquids.measured import DEFAULT, MeasuredLiquid, measured_liquids
from viscount.predicting.prior import Prior, checked_prior, stored

FORMAT, FORMAT_VERSION = "viscount-fits", 2  # version 1 had a prior without families, no units, and always both terms


@dataclass(frozen=True)
class FitSet:
    """The equations that were fitted to some liquids, and the prior of the default model beside them."""

    fits: list[LiquidFit]
    prior: Prior

    @property
    def model(self) -> str:
        """The one that was asked for, if the others were left out."""
        entries = self.fits[0].models if self.fits else []
        return entries[0].model if len(entries) == 1 else DEFAULT

    @cached_property
    def liquids(self) -> list[MeasuredLiquid]:
        return self.liquids_by(self.model)

    def liquids_by(self, model: str) -> list[MeasuredLiquid]:
        laws = [None if model == DEFAULT else as_law(model, fit.curve(model)) for fit in self.fits]
        series, outliers = [fit.series for fit in self.fits], [fit.outliers for fit in self.fits]
        return measured_liquids(series, outliers, laws, self.prior)

    def to_json(self) -> str:
        liquids = [fit.stored() for fit in self.fits]
        content = {"format": FORMAT, "format_version": FORMAT_VERSION, "liquids": liquids, "prior": stored(self.prior)}
        return json.dumps(plain(content, EXACT), indent=1, ensure_ascii=False) + "\n"


def parse_fits(text: str) -> FitSet:
    try:
        content = json.loads(text)
        if content.get("format") != FORMAT:
            raise InputError("JSON, but no exported fit. Give measurements as a table, such as CSV")
        if content["format_version"] > FORMAT_VERSION:
            raise InputError(f"format version {content['format_version']} is from a later viscount. Upgrade to read it")
        if not content["liquids"]:
            raise ValueError("it holds no liquid")
        return FitSet([LiquidFit.from_stored(entry) for entry in content["liquids"]], checked_prior(content["prior"]))
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, IndexError, RecursionError) as error:
        raise InputError(f"the exported fit is damaged ({type(error).__name__}: {error}). Export it again") from None
