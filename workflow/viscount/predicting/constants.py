"""The default model's set constants. The learned ones are in prior.json, and the manual explains both."""

import numpy as np

FAMILIES = ("molecular", "eutectic", "oil", "melt")
MOST_POINTS = 80  # a longer series is averaged down, since the work grows with the cube of this
THINNEST, THICKEST = 1e-8, 1e15  # Pa s; well below helium, and a solid glass. No value is given beyond them

# The usual curve
FADE_WIDTH = 0.3  # in ln T; beyond it the bend stops changing, so that no curve has a pole
WALTHER_OFFSET = 0.7  # in mPa s or mm²/s, as in ASTM D341
QUADRATURE = np.transpose(np.polynomial.legendre.leggauss(4))  # nodes and weights, to integrate the slope
FREE_SLOPE = 10.0  # the standard deviation of the slope, wide enough to leave it to the data

# Departures from it
SCATTERS = np.geomspace(1e-4, 1.0, 15)  # the sizes of scatter, in ln viscosity, that are averaged over
# The kinds of series that are weighed against each other: how far the shape strays from the usual one (in standard
# deviations), the size of short wiggles such as the steps between two laboratories, and the ln of the prior odds.
# The last kind is for what is like none of the measured liquids.
KINDS = ((-1.7, 0.0003, -1.4), (0, 0.0015, 0), (1.7, 0.007, -1.4), (0, 0.015, 0), (0, 0.05, -1), (5, 0.1, -5.7))
WIGGLE_LENGTH = 0.05  # in ln T
LOCAL_SHARE = 0.25  # of the nearest points' residuals is kept: neighbours tend to share their errors

# Weighing the families
ODDS = {"molecular": 1.0, "eutectic": 0.25, "oil": 0.05, "melt": 0.3}  # before the data are seen
KINEMATIC_ODDS = {"oil": 200.0}  # it is mostly the oil trade that gives kinematic viscosities
LEAST_ODDS = 0.4  # of the best family's, by level, slope and temperature; a family with less is not tried
ODD_SLOPE = 5.0  # standard deviations from a family's usual slope, beyond which data are unlike it
MARGINS = (1.5, 0.15)  # in ln viscosity and ln T: how far beyond a family's measured range data are still like it

# Doubts
LEAST_RISE = 0.02  # in ln viscosity; a smaller rise with temperature may be scatter
GROSS_MISS = 5.0  # times the scatter from point to point
LEAST_MISS = 0.05  # in ln viscosity
SOUND_UNCERTAINTY = (1e-4, 0.5)  # relative; the best viscometry reaches about 1e-3
BORNE_OUT = 1.5  # the factor within which data bear out a liquid's name
UNIT_SLIP = 4.0  # the factor beyond which a wrong unit is likely

# From a name. Each is the half-width of a 95 % interval in ln viscosity, set on the measured liquids.
CURVE_DOUBT = {"correlation": 0.05, "confirmed": 0.1, "lone": 0.15}
STRUCTURE_DOUBT = {"usual": 0.7, "hard": 1.2}  # hard: no known boiling point, or several hydrogen bonds
OWN_SHAPE_DOUBT = (0.15, 0.03)  # with one measurement: a share of the change in ln viscosity, and the least
FARTHEST = 1.15  # the factor in temperature by which a known curve is continued, or a liquid supercooled
END_POINTS = 8  # of a known curve's last quarter, from which the default model continues it
CONTINUED_TO = 0.85  # of the critical temperature: the model does not know the fall towards it

# The temperature for a viscosity
INVERSE_REACH = 1.6  # the factor in temperature, beyond each end of the data, within which it is sought
INVERSE_STEPS = 120
