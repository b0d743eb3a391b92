"""The default model's set constants. The learned ones are in prior.json, and the manual explains both."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class SeriesKind:
    """A kind of series, by how far it departs from the usual curve."""

    variance_step: float  # how far its shape lies from the usual one: the ln of a factor on the variance
    short_range: float  # the size in y of the short-range kernel, as for the steps between two laboratories
    ln_odds: float  # before the data are seen


DEFAULT = "default"  # the name of the default model, which is no single equation
LUBRICANT = "lubricant"
FAMILIES = ("molecular", "eutectic", "oil", LUBRICANT, "melt")
MOST_POINTS = 80  # a longer series is averaged down, since the work grows with the cube of this
THINNEST, THICKEST = 1e-8, 1e15  # Pa s; well below helium, and a solid glass. No value is given beyond them,
BEYOND_THE_DATA = 1e3  # unless it is within this factor of a measurement
HOTTEST_REACH = 4.0  # the factor on the hottest temperature of the data, in K, beyond which no value is given
LARGEST_LN = 690  # of a bound; about that of the largest float
SAME_END = 1e-6  # K; a temperature so near to an end of the data is not extrapolated

# The usual curve
FADE_WIDTH = 0.3  # in ln T; beyond it the bend stops changing, so that no curve has a pole
WALTHER_OFFSET = 0.7  # in mPa s or mm²/s, as in ASTM D341
WALTHER_LN_VISCOSITY = (0, 100)  # in mPa s; his shape is taken inside this range, since its bend has a pole below it
WALTHER_SLOPE = (0, 200)  # likewise, for data that rise with temperature or fall off a cliff
WALTHER_MOST_BEND = 12.0  # and most fade, so that s stays finite however far it is followed
LEAST_SLOPE = 0.1  # stands in for a flat or a rising one, which has no logarithm
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
QUADRATURE_NODES, QUADRATURE_WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2  # for an integral from 0 to 1
QUADRATURE_EDGES = np.append(0, np.cumsum(QUADRATURE_WEIGHTS))  # of the stretches that the nodes stand for
FREE_SLOPE = 10.0  # the standard deviation of the slope, wide enough to leave it to the data

# The chart of ASTM D341
TRADE_SLOPE = 3.6  # the standard's B for a mineral oil of 68 mm²/s at 40 °C, with a viscosity index of 100
FLATTEST_ON_CHART = 0.1  # stands in for a flat or a rising line, which has no shape
THINNEST_ON_CHART = 0.25e-6  # m²/s, just inside the standard's range; it stands in for a thinner liquid
WAXY = 283.15  # K; below it an oil may leave its line, as wax forms or a dissolved polymer coils up
CHART_STEP = 0.01  # in ln T, over which a line's steepness is taken
TRADE_TEMPERATURES = (313.15, 373.15)  # K; those of the viscosity index
INDEX_VISCOSITIES, INDEX_STEPS = (2.0, 2e4), 600  # mm²/s at 100 °C: the oils among which one of an index is sought
INDEX_RANGE = (-100, 450)  # from aromatic extracts to silicones

# A thick oil that was measured only while cool. The drifts were set on measured fuels, to hold 90 %.
FREE_OF_WAX, WAX_HAS_MELTED = 263.0, 343.0  # K; its points lie between these
THINNEST_WAXY = 5e-6  # m²/s, at its hottest point; a distillate is thinner
WAXY_COLDER_DRIFT, WAXY_HOTTER_DRIFT = 0.65, 0.45  # the half-width over the change in ln viscosity

# Departures from it
SCATTERS = np.geomspace(1e-4, 1.0, 15)  # the sizes of scatter, in ln viscosity, that are averaged over
KINDS = (
    SeriesKind(variance_step=-1.7, short_range=0.0003, ln_odds=-1.4),  # very regular
    SeriesKind(variance_step=0, short_range=0.0015, ln_odds=0),
    SeriesKind(variance_step=1.7, short_range=0.007, ln_odds=-1.4),
    SeriesKind(variance_step=0, short_range=0.015, ln_odds=0),
    SeriesKind(variance_step=0, short_range=0.05, ln_odds=-1),
    SeriesKind(variance_step=5, short_range=0.1, ln_odds=-5.7),  # like none of the measured liquids
)
STUDENT_DEGREES = 6  # of freedom, wherever a value is weighed by how usual it is
WIDTH_IN_DEVIATIONS = 2  # a 95 % half-width, over a standard deviation
SHORT_RANGE_LENGTH = 0.05  # in ln T
LOCAL_WEIGHT = 0.25  # of the nearest points' residuals is kept: neighbours tend to have similar errors

# Weighing the families
ODDS = {"molecular": 1.0, "eutectic": 0.25, "oil": 0.05, LUBRICANT: 1e-30, "melt": 0.3}  # before the data are seen
# A lubricant's odds if it is given as the trade gives one. Its curve alone cannot tell it from a crude.
SUGGESTED_ODDS = 1e6
# The kinematic points that suggest one, in K
TRADE_COLD, TRADE_HOT = (313.15, 323.15, 310.93), (373.15, 372.04)  # 40 or 50 and 100 °C, or 100 and 210 °F
TRADE_ALONE = (313.15, 323.15, 373.15)  # at which the grades of industrial oils, heavy fuels and engine oils are set
SAME_AS_TRADE = 0.25  # K, so that 37.8 °C and 313 K count
MOST_ON_A_DATA_SHEET = 5  # temperatures; more are a laboratory's sweep, of any liquid
THINNEST_FUEL = 1e-6  # m²/s, at its coldest point; water and solvents are thinner
THINNEST_ALONE = 5e-6  # m²/s; a thinner point is as likely to be of a light crude
KINEMATIC_ODDS = {"oil": 200.0}  # it is mostly the oil trade that gives kinematic viscosities
LEAST_ODDS = 0.4  # of the best family's, by level, slope and temperature; a family with less is not tried
ODD_SLOPE = 5.0  # standard deviations from a family's usual slope, beyond which data are unlike it
LEVEL_MARGIN = 1.5  # in ln viscosity: how far beyond a family's measured range data are still like it
MIDDLE_MARGIN = 0.15  # the same in ln T
LEAST_NAMED_WEIGHT = 0.005  # a family with less weight would be given as 0 %

# Outliers
FEWEST_FOR_OUTLIERS = 5  # temperatures
MOST_OUTLIERS = 5  # in one series
OUTLIER_WIDTHS = 3.0  # half-widths of the 95 % interval that the other points give
OUTLIER_RESIDUAL = 0.02  # in ln viscosity; a smaller residual is no news, however precise the rest
SUSPECT_RESIDUAL = OUTLIER_RESIDUAL / 1.5  # from a parabola, which is only a rough guide
GROSS_OUTLIER = np.log(1.25)

# Warnings about measurements
LEAST_RISE = 0.02  # in ln viscosity; a smaller rise with temperature may be scatter
GROSS_RESIDUAL = 5.0  # times the scatter from point to point
LEAST_RESIDUAL = 0.05  # in ln viscosity
FEWEST_FOR_SCATTER = 5  # points
SCATTER_PER_MEDIAN = 1.2  # 1.48 from a median size to a deviation, over 1.22 since the two neighbours scatter too
MOST_JUDGED = 200  # points of a series, evenly spread
LEAST_UNCERTAINTY, MOST_UNCERTAINTY = 1e-4, 0.5  # relative, and credible; the best viscometry reaches about 1e-3
CONFIRMS_NAME = 1.5  # the factor within which data confirm a liquid's name
PRODUCT_SPREAD = 5.0  # a further factor on that and the next, for an everyday product such as honey
WRONG_UNIT = 4.0  # the factor beyond which a wrong unit is likely

# From a name. Each is the half-width of a 95 % interval in ln viscosity, set on the measured liquids.
CURVE_UNCERTAINTY = {"correlation": 0.05, "confirmed": 0.1, "lone": 0.15, "perhaps estimated": 0.35}
KNOWN_CURVE_DRIFT = 0.15  # with one measurement on a known curve: the half-width over the change in ln viscosity,
PRODUCT_DRIFT = 0.25  # the same on a product's typical curve, which is our judgement,
KNOWN_CURVE_LEAST = 0.03  # and the half-width at the point itself
FARTHEST = 1.15  # the factor in temperature by which a known curve is continued, or a liquid supercooled
END_POINTS = 8  # of a known curve's last quarter, from which the default model continues it
CONTINUED_TO = 0.85  # of the critical temperature: the model does not know the fall towards it
CHANGE_FOR_FULL_WIDTH = 1.0  # in ln viscosity; so far beyond a curve, it has all the uncertainty of an estimate
PHASE_SLACK = 0.5  # K; so that water at 100 °C is not said to boil

LOW_PRESSURE = 1e6  # Pa; it moves a viscosity by about 1 %

# The temperature, or the fraction, for a viscosity
INVERSE_REACH = 1.6  # the factor in temperature, beyond each end of the data, within which it is sought
INVERSE_STEPS, FRACTION_STEPS = 120, 501  # of the search for each
FINE_STEPS = 41  # within the step that holds the answer
SAME_VISCOSITY = 1e-9  # in ln viscosity; a curve so near to the target has reached it
SAME_SOLUTION = 1e-3  # K; an answer so near to an end of the data is not extrapolated
