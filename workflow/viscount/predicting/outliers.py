"""Find the points that the others of their liquid contradict."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from viscount.messages import Message
from viscount.notices import Notice, Temperature, notice
from viscount.predicting import constants
from viscount.predicting.default_model import forecast
from viscount.predicting.prior import Prior
from viscount.series import Series, batches


@dataclass(frozen=True)
class Outlier:
    """A point that the others contradict.

    `set_aside` marks a gross residual between other points, which the default model does without.
    """

    temperature: float
    viscosity: float
    percent_off: float
    set_aside: bool

    @property
    def notice(self) -> Notice:
        message = Message.OUTLIER_EXCLUDED if self.set_aside else Message.OUTLIER_KEPT
        return notice(message, temperature=Temperature(self.temperature), percent=float(f"{self.percent_off:.3g}"))


@dataclass(frozen=True)
class _Suspect:
    owner: int  # the position of its series
    temperature: float
    viscosity: float
    others: Series


def trusted(series: Series, outliers: Sequence[Outlier]) -> Series:
    for outlier in outliers:
        if outlier.set_aside:
            series = series.part((series.temperature != outlier.temperature) | (series.viscosity != outlier.viscosity))
    return series


def find_outliers(series: Sequence[Series], prior: Prior | None = None) -> list[list[Outlier]]:
    """Hide each suspect in turn, and take out the one that the others contradict most. Repeat after a find."""
    outliers: list[list[Outlier]] = [[] for _ in series]
    left = dict(enumerate(series))
    for _ in range(constants.MOST_OUTLIERS):
        suspects = _suspects(left)
        hidden = [np.array([suspect.temperature]) for suspect in suspects]
        expected = forecast([suspect.others for suspect in suspects], hidden, prior)
        most_widths: dict[int, float] = {}
        worst: dict[int, tuple[_Suspect, float]] = {}
        for suspect, band in zip(suspects, expected, strict=True):
            residual = float(np.log(suspect.viscosity) - band.centre[0])
            widths = abs(residual) / band.half_width[0]
            if abs(residual) > constants.OUTLIER_RESIDUAL and widths > most_widths.get(
                suspect.owner, constants.OUTLIER_WIDTHS
            ):
                most_widths[suspect.owner], worst[suspect.owner] = widths, (suspect, residual)
        left = {}
        for owner, (suspect, residual) in worst.items():
            outliers[owner].append(_as_outlier(suspect, residual))
            left[owner] = suspect.others
    return outliers


def _as_outlier(suspect: _Suspect, residual: float) -> Outlier:
    # At an end, a gross residual may be a true change of behaviour.
    is_between = suspect.others.temperature[0] <= suspect.temperature <= suspect.others.temperature[-1]
    set_aside = bool(is_between and abs(residual) > constants.GROSS_OUTLIER)
    return Outlier(suspect.temperature, suspect.viscosity, 100 * float(np.expm1(residual)), set_aside)


def _suspects(series: dict[int, Series]) -> list[_Suspect]:
    """The two ends, the sharpest kink and the point furthest from a parabola, unless their residuals are negligible.

    This spares the default model, which is far slower, the points that are plainly in order.
    """
    owners = [owner for owner in series if series[owner].temperatures >= constants.FEWEST_FOR_OUTLIERS]
    suspects = []
    for batch in batches([len(series[owner].viscosity) for owner in owners], lambda length: 10**5 // length):
        stack = [series[owners[position]] for position in batch]
        x = 1 / np.array([member.temperature for member in stack])
        y = np.log([member.viscosity for member in stack])
        x = (x - x.mean(1, keepdims=True)) / np.ptp(x, axis=1, keepdims=True)
        basis = np.linalg.qr(x[..., None] ** np.array([2, 1, 0])).Q
        residuals = np.abs(y - (basis @ (y[:, None, :] @ basis).swapaxes(1, 2))[..., 0])
        # One less the leverage. A residual over this is the error of a parabola through the other points.
        freedom = np.maximum(1 - (basis**2).sum(2), 1e-9)
        furthest = (residuals / np.sqrt(freedom)).argmax(1).tolist()
        kink = (np.abs(np.diff(y, 2)).argmax(1) + 1).tolist()
        is_suspect = residuals / freedom > constants.SUSPECT_RESIDUAL
        numbers = np.arange(y.shape[1])
        for row, member in enumerate(stack):
            for point in sorted({0, furthest[row], kink[row], y.shape[1] - 1}):
                if is_suspect[row, point]:
                    temperature, viscosity = float(member.temperature[point]), float(member.viscosity[point])
                    suspects.append(_Suspect(owners[batch[row]], temperature, viscosity, member.part(numbers != point)))
    return suspects
