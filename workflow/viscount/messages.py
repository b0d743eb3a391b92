"""What a prediction says of itself. The command and the calculator fill in the same texts."""

WORDING = {
    # Which curve was used
    "told": "family {families}, as told",
    "judged": "family {families}, judged from the data",
    "own curve": "follows the known curve of {name}",
    "own prior": "uses the given prior",
    "grade": "the band that {name} allows, from {least:g} to {most:g} cSt at {celsius:g} °C, with {index}",
    "assumed index": "an assumed viscosity index of {least:g} to {most:g}",
    "given index": "a viscosity index of {index:g}",
    "implied point": "its second point follows from {index}",
    "needless index": "a viscosity index applies only to a grade, or to an oil with a kinematic viscosity, such as "
    "46 cSt, at one temperature. Leave it out",
    "no grade": "'{name}' is no grade with both a lower and an upper limit of viscosity. Give one such as ISO VG 46, "
    "SAE 30 or 5W-30, or else a viscosity from the oil's data sheet",
    "known": "{name}, known from {coldest:.0f} to {hottest:.0f} K",
    "interval": "interval {basis}",
    "correlation": "as measured liquids bore out for reference correlations",
    "confirmed": "as measured liquids bore out for a curve that a second source confirms",
    "lone": "as measured liquids bore out for a curve that no second source confirms",
    "perhaps estimated": "as measured liquids bore out for a lone curve of ChemSep's, which may be an estimate",
    "estimated": "a factor of {factor:.1f}, as measured liquids bore out for such estimates",
    "rejected": "rejected {value}",
    "one term": "the data do not determine a second term, so only the first is fitted",
    "inorganic": "the interval was set on organic liquids, and is untested for this one",
    # Doubts about the measurements
    "rises": "the viscosity rises with temperature, which an ordinary liquid's does not. Check the columns and the "
    "sample. The prediction and its interval are not to be trusted",
    "minimum": "the viscosity has a minimum, and rises again as it gets hotter. The sample may cure, gel or dry out. "
    "The prediction and its interval are not to be trusted",
    "misses": "the curve misses the points by {miss} %, far more than their scatter, so it does not describe them",
    "untested": "these data are unlike every family that we learned from, so the interval is untested for them",
    "unlike its family": "these data are unlike the {family} family, so the interval is untested for them",
    "uncertainty": "a stated uncertainty of {stated} % is hardly credible. Check its unit",
    "unit": "the data are {factor} times the known viscosity of {name}. Check the unit, and the name",
    "outlier": "the point at {temperature:g} K is {off} % from what the others give, and {fate}",
    "set aside": "the default model does without it",
    "kept": "it is kept",
    "outliers": "{outliers}. Check it, and remove it if it is a slip",
    # About one temperature
    "too far": "too far from the data for any value to mean something",
    "pole": "beyond the equation's pole or range",
    "critical": "above its critical temperature, {critical:.5g} K, where there is no liquid",
    "frozen": "far below its melting point, {melting:.5g} K",
    "unknown": "outside the {lowest:.0f} to {highest:.0f} K for which we know it",
    "supercooled": "it melts at {melting:.5g} K, so this is a supercooled liquid",
    "boils": "it boils at {boiling:.5g} K, so this is a liquid under pressure",
    "wax": "check the pour point. Near it wax may form, and the oil is then far thicker than this, or solid. An oil "
    "that is thickened with a polymer, as multigrades are, may also be thicker than the interval allows",
    # About one viscosity
    "out of reach": "it is out of reach. The curve does not take that value as far as it can be followed",
    "twice": "the curve takes that value more than once among the measurements",
    "open": "the interval is open on the {side} side, where the data say too little",
}


def worded(key: str, **values: str | float) -> str:
    return WORDING[key].format(**values)
