"""The result of `fit`, and the liquids that it gives."""

from dataclasses import dataclass
from functools import cached_property

from viscount.fitting.ranking import LiquidFit
from viscount.liquids.measured import MeasuredLiquid, measured_liquids
from viscount.predicting.constants import DEFAULT
from viscount.predicting.prior import Prior


@dataclass(frozen=True)
class FitSet:
    """The equations that were fitted to some liquids, and the prior of the default model beside them."""

    fits: list[LiquidFit]
    prior: Prior

    @property
    def model(self) -> str:
        """The model that was asked for, if the others were left out."""
        entries = self.fits[0].models if self.fits else []
        return entries[0].model if len(entries) == 1 else DEFAULT

    @cached_property
    def liquids(self) -> list[MeasuredLiquid]:
        return self.liquids_by(self.model)

    def liquids_by(self, model: str) -> list[MeasuredLiquid]:
        equations = [None if model == DEFAULT else fit.curve(model) for fit in self.fits]
        series, outliers = [fit.series for fit in self.fits], [fit.outliers for fit in self.fits]
        return measured_liquids(series, outliers, self.prior, model, equations)
