"""The words that headers use. Each pattern is matched against a whole word, in lower case."""

import re
from collections.abc import Iterable


def _any(words: str) -> re.Pattern[str]:
    return re.compile(words.replace(" ", "|"))


def among(words: Iterable[str], pattern: re.Pattern[str]) -> bool:
    return any(map(pattern.fullmatch, words))


QUANTITIES = {
    "viscosity": _any(r"vis[ck]o\w* [kd]?visc? η eta μ mu ν nu kv fluidit\w+ вязк\w+ \w*[粘黏]度"),
    "density": _any(r"densi\w+ dens dichte ρ rho плотн\w+ 密度"),
    "pressure": _any(r"pressure press pression presi[oó]n druck p давление"),
    "temperature": _any(r"t temp temp[eé]ratu\w+ θ theta температур\w+ 温度"),
}
KINEMATIC, DYNAMIC = _any(r"[kc]in[eé]m[aá]ti\w+ kin kv kvisc? кинемат\w+"), _any(r"dynami\w+ dyn absolute dvisc?")
NAMES = (  # best first
    _any(r"liquids? fluids? name substance compound nom nombre fl[uü]ssigkeit liquide l[ií]quido stoff substanz"),
    _any(r"solvent material oil fuel chemical component product species mixture system lubricant smiles grade"),
    _any(r"sample probe muestra [eé]chantillon id series"),
)
NO_NAME = _any(r"type class file operator mass volume weight %")
COMPOSITION = _any(
    r"fraction frac composition concentration conc molality molarity ratio salinity content brix wt ppm weather\w* "
    r"evaporat\w+ mw mn (si|ti|ge|zr)o (al|fe|b|na|k|li|p)o\d? (mg|ca|ba|sr|mn|fe|zn|pb)o"
)
UNCERTAINTY = _any(r"error err uncertainty unc uncert u ur sd std stdev stddev sigma σ ± se sem rsd")
DERIVED = _any(
    r"log ln lg relative rel reduced intrinsic inherent specific index ratio excess bulk deviation dev δ\w* delta "
    r"blending replicates method loss increase change"
)
# Whose temperature it is.
THE_SAMPLES = _any(r"sample specimen fluid liquid oil melt product material measured actual probe")
THE_APPARATUS = _any(r"heater bath set setpoint target jacket oven furnace plate peltier hood chamber nominal wall")
NOT_THE_SAMPLES = _any(r"critical boiling melting freezing flash pour glass ambient room min max ref reference")
GAS = _any(r"v g gas gaseous vapou?r steam")
FILLER = _any(
    r"dynami\w+ dyn [kc]in[eé]m[aá]ti\w+ кинемат\w+ kin absolute apparent shear measured meas exp expt experimental "
    r"observed mean avg average value of in at bei à при the saturated sat phase standard expanded combined "
    r"coefficient typical"
)
FILLER_IF_ALONE = _any("l liq liquid x φ phi")
# Beside a unit, these words are more of it: the "kilo" of "kilo poise", or the "g/cm3" of "mPa s g/cm3".
UNIT_PART = _any(r"micro milli centi deci kilo mega giga nano per sq s sec min h hr k?gf? [cdmk]?m ft lb[fm]? mol n pa")
# Without the name of a viscosity beside them, these are too short to be told from other abbreviations.
SHORT_UNIT = _any(r"[μumcdhkg]?p cs [μumdhkg]?st cps sus ssu psis rhe")

# These are matched against a whole header.
COMPONENT = re.compile(
    r"(component|comp|compound|solvent|solute|cation|anion|hb[ad]|salt|additive|polymer)[\W_]*(\d|[a-d]|name|smiles)?|"
    r"(name|smiles|liquid|substance)[\W_]*\d",
    re.IGNORECASE,
)
SHARE = re.compile(
    r"[xwXW][_\s]?(\d|\(.+\))?|[xw]_\w+|.*(mol|vol|mass|weight)\w*\W*%.*|(?i:.*mol\w*[\W_]+(mass|weight).*)"
)
SHEAR = re.compile(
    r"(?i).*((shear|\bs\.?)[\W_]*rate|scherrate|freq|γ\u0307|\brpm\b|(spindle|rotor|rotational)\W*speed).*|ω.*"
)
