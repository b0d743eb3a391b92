"""All that a liquid or a mixture can say of itself. The command and the calculator fill in the same templates."""

from enum import Enum, unique


@unique
class Message(Enum):
    # Where the values come from
    FAMILY_GIVEN = "family {families}, as told"
    FAMILY_INFERRED = "family {families}, judged from the data"
    FOLLOWS_KNOWN_CURVE = "follows the known curve of {name}"
    FOLLOWS_TYPICAL_CURVE = "follows the typical curve of {name}, with an assumed interval"
    USES_GIVEN_PRIOR = "uses the given prior"
    AS_GIVEN = "as given"
    GRADE_RANGE = "the range that {name} allows, from {least:g} to {most:g} cSt at {celsius:g} °C, with {index}"
    INDEX_ASSUMED = "an assumed viscosity index of {least:g} to {most:g}"
    INDEX_GIVEN = "a viscosity index of {index:g}"
    POINT_IMPLIED = "its second point follows from {index}"
    VALID_RANGE = "{name}, valid from {span}"
    INTERVAL = "{uncertainty} ({basis})"
    STANDARD = "± {percent:g} % from {span}, by {source}"
    NO_MELTING_POINT = "we do not know its melting point, so it may be a solid"
    NO_BOILING_POINT = "we do not know its boiling point, so when hot it may be a liquid only under pressure"
    REJECTED = "rejected {value}: {reason}"
    INORGANIC = "the interval was set on organic liquids, and is untested for this one"
    ONE_TERM = "the data do not determine a second term, so only the first is fitted"

    # Warnings about a user's measurements
    RISES = (
        "the viscosity rises with temperature, which an ordinary liquid's does not. Check the columns and the sample. "
        "The prediction and its interval are not to be trusted"
    )
    HAS_MINIMUM = (
        "the viscosity has a minimum, and rises again as it gets hotter. The sample may cure, gel or dry out. "
        "The prediction and its interval are not to be trusted"
    )
    POOR_FIT = "the residuals are {percent:g} %, far more than the points' scatter, so the curve does not describe them"
    UNLIKE_ANY_FAMILY = "these data are unlike every family that we learned from, so the interval is untested for them"
    UNLIKE_ITS_FAMILY = "these data are unlike the {family} family, so the interval is untested for them"
    UNLIKELY_UNCERTAINTY = "a stated uncertainty of {percent:g} % is hardly credible. Check its unit"
    WRONG_UNIT = "the data are {factor:g} times the known viscosity of {name}. Check the unit, and the name"
    OUTLIER_EXCLUDED = (
        "the point at {temperature} is {percent:+g} % from what the others give, and the default model does without it"
    )
    OUTLIER_KEPT = "the point at {temperature} is {percent:+g} % from what the others give, and it is kept"
    OUTLIERS = "{outliers}. Check it, and remove it if it is an error"

    # About one state of any liquid
    TOO_FAR = "too far from the data for any value to mean something"
    BEYOND_POLE = "beyond the equation's pole or range"
    REASON = "{reason}"
    SUPERCRITICAL = "above its critical temperature, {critical}, where there is no liquid"
    SOLID = "far below its melting point, {melting}"
    OUT_OF_RANGE = "outside the range for which we know it, {span}"
    BEYOND_ITS_CURVE = "its curve does not reach so far, and is continued by the estimate from its structure"
    SUPERCOOLED = "it melts at {melting}, so this is a supercooled liquid"
    BOILS = "it boils at {boiling}, so this is a liquid under pressure"
    WAX = (
        "check the pour point. Near it wax may form, and the oil is then far thicker than this, or solid. An oil that "
        "is thickened with a polymer, as multigrades are, may also be thicker than the interval allows"
    )
    ONLY_IN_WATER = "'{name}' is no liquid by itself, and we know its solutions only in water"

    # Density
    DENSITY = "density ± {percent:.2g} % ({basis})"
    LACKS_DENSITY = "no density is known. Give your own, as in density='870kg/m3'"

    # What the effect of pressure rests on
    PRESSURE_BY_REFERENCE = "pressure by the reference correlation"
    PRESSURE_BY_CORRECTION = (
        "pressure by a general correction, which was tested on small organic molecules and ionic liquids, to 300 MPa"
    )
    PRESSURE_ON_UNKNOWN = (
        "pressure by a general correction, which was tested on organic and ionic liquids, to 300 MPa. It does not hold "
        "for a liquid that is mostly water"
    )
    PRESSURE_ON_UNLIKE = "pressure by a general correction, whose interval is untested for this kind of liquid"
    PRESSURE_ON_OIL = "pressure by Roelands's equation for a typical oil, whose interval is assumed and untested"
    PRESSURE_ON_BRINE = "pressure as for water, with an interval that is assumed and untested"
    PRESSURE_ON_MELT = "pressure hardly changes a melt, so it only widens the interval, by an assumed amount"
    PRESSURE_ON_MIXTURE = "pressure as for its liquid parts, by their mole fractions; the interval for that is untested"
    PRESSURE_MEASURED = "pressure as measured, from {span}"
    FROM_MEASURED_PRESSURE = "measured at {span}"
    FROM_UNSTATED_PRESSURE = "the measurements state no pressure, so they are taken to be at 1 atm"

    # About one state under pressure
    GAS = "the pressure is below its vapour pressure, so it has boiled, and is a gas"
    MAY_BE_GAS = "the pressure may be below its vapour pressure, of which we have only an estimate. It would then boil"
    BEYOND_PRESSURE_LIMIT = "the pressure is above {limit}, which is the limit of our models"
    MAY_BE_SOLID = "pressure raises the melting point, so it may have solidified"
    MAY_BE_SOLID_UNKNOWN = "we do not know its melting point, and at such a pressure it may have solidified"

    # What a mixture's interval rests on
    KNOWN_COMPOUNDS = "the interval was set on measured pairs from {span}"
    KNOWN_PAIR = "the interval was set on measured pairs from {span}, of which this is one"
    NEW_COMPOUND = "the interval was set on measured pairs from {span}, and is wider since none of them held {names}"
    LIKE_HYDROCARBONS = (
        "the interval was set on pairs of pure hydrocarbons and tested on jet fuels; it is untested for lubricating "
        "oils, residues and oils that are thickened with a polymer"
    )
    UNLIKE_LIQUIDS = (
        "no departure can be learned without both structures, so the interval is that of any two unlike liquids"
    )
    SOLUTION_INTERVAL = "interval up to ± {percent:.0f} % ({basis})"
    DILUTION = "both are mostly water, and the interval is assumed from how brines behave when they are diluted"
    THREE_PARTS = "worked out pair by pair, which was tested on three liquids, and on two solutes in water"
    MEASURED_MIXTURES = "measured mixtures used: {count}"
    TAKEN_FOR = "{name} is {meant}"
    MIXED_AS_WATER = "{name} is mixed as water, with its own viscosity; what it holds is not counted towards saturation"
    TYPICAL_PART = "{name} has a typical value, and yours may differ"
    ESTIMATED_PART = "{name} itself is estimated from its structure"
    PART_MAY_BE_SOLID = "we do not know the melting point of {name}; if it is a solid, check that so much dissolves"

    # Warnings about a mixture
    MULTICOMPONENT = "it is worked out pair by pair, which is untested for three oils, and for four or more parts"
    DILUTE_ESTIMATE = (
        "we have no data on {name} in water, so this is an estimate for a dilute solution. We do not know its "
        "solubility: check that so much dissolves"
    )
    MAY_SEPARATE = (
        "{first} and {second} are likely to separate into two layers, at least in some ratios. The value holds only if "
        "they dissolve in each other, and not for an emulsion"
    )
    MAY_REACT = "{first} and {second} may react, as {why}. The value is for the two unchanged"
    UNLIKELY_MEASUREMENT = (
        "a measurement is {factor:.2g} times what the model gives. Check its unit, and whose fraction it has"
    )
    OF_A_PART = "for {name} alone, {notice}"

    # About one state of a mixture
    IMMISCIBLE_PAIR = (
        "{oil} is taken for an oil, which does not dissolve in {water}. The two separate or form an emulsion, and no "
        "mixing rule holds for either"
    )
    IMMISCIBLE = "{pair}. If they do dissolve, give a measurement of their mixture with --file"
    OFF_THE_CHART = "{name} is thinner than the 0.21 mm²/s at which the rule for oils begins"
    FROZEN = "the solution has frozen, at {freezing}"
    MAY_BE_FROZEN = "the solution may have frozen, at {freezing} by a rough estimate"
    SATURATED = "this is more {name} than dissolves, which is {solubility} by mass of it and the water"
    SUPERSATURATED = "the solution is supersaturated, since only {solubility} by mass of {name} dissolves"
    SALTS_SATURATED = "together, this is more of these salts than dissolves"
    MAY_PRECIPITATE = "together, this may be more than dissolves, since the solutes compete for the water"
    TOO_CONCENTRATED = "the correlation for {name} ends at {percent:.3g} % by mass"
    NOT_DILUTE = "the estimate for {name} in water holds only while it is dilute, up to {percent:.3g} % by mass"
    SOLUTION_OUT_OF_RANGE = "outside the range for which we know solutions of {name}, {span}"
    ABOVE_BOILING_WATER = "it is hotter than boiling water, so it may be a liquid only under pressure"
    BEYOND_TRAINING_SET = (
        "the departure was learned from {span}, and its wider interval beyond is tested on a few solutions in water "
        "alone"
    )

    # About a target viscosity
    NO_DENSITY = (
        "no density is known, and its viscosities are {kind}, so ask in a unit such as {unit}, or give --density"
    )
    OUT_OF_REACH = "it is out of reach. The curve does not take that value as far as it can be followed, from {span}"
    REACHED_TWICE = "the curve takes that value more than once among the measurements"
    OPEN_INTERVAL = "the interval is open on the {side} side, where the data say too little"
    NO_RATIO = "no ratio reaches it. The mixtures run from {least} to {most}"
    EVERY_RATIO = "every ratio has this viscosity"
    EXTRAPOLATED_RATIO = "the answer of {percent:.3g} % is extrapolated, beyond the range of the model's data"

    # How a text was read
    IN_WATER = "no solvent is named, so it is water"
    TAKEN_BY_MASS = "a per cent is taken to be by mass, as is usual for a solid or a gas in water"
    BY_MASS = "by mass it is {composition}, with volumes at 20 °C"

    def text(self, **values: str | float) -> str:
        """The message filled in with plain values. One that has a quantity with a unit needs a Notice."""
        return self.value.format(**values)


FOR_ONE_ATMOSPHERE = (Message.BOILS, Message.ABOVE_BOILING_WATER)  # cautions that a stated pressure settles
