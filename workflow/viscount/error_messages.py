"""Why a typed liquid or quantity is refused. The command and the calculator fill in the same templates."""

from enum import Enum, unique

FORMS_THAT_WORK = "as in '10 wt% NaCl + water', '1M NaCl' or '30 g ethanol + 70 g water'"
NAME_REMEDY = "Use the compound's chemical name, its CAS number or its structure, as in smiles:CCO"


@unique
class ErrorMessage(Enum):
    # Quantities
    NOT_A_TEMPERATURE = "'{text}' is not a temperature with its unit. Write it like 40C, 350.5K or 104F"
    BELOW_ABSOLUTE_ZERO = "{text} is not a temperature above absolute zero"
    NOT_A_VISCOSITY = "'{text}' is not a viscosity with its unit. Write it like 18cSt, 1.2cP or '0.5 Pa s'"
    IMPOSSIBLE_VISCOSITY = "{text} is not a possible viscosity"
    UNKNOWN_UNIT = "'{text}' is not a known unit of {quantity}. Use {examples}"
    MEGA_OR_MILLI = "the M of '{text}' may be mega or milli. Spell it out, as in megapoise or millipoise"
    AMBIGUOUS_COMMA = "'{number}' in '{text}' may have a decimal comma or not. Write it like 1500 or 1.5"

    # Points
    NOT_A_POINT = "'{text}' is not a point. Write a temperature and a viscosity, as in 40C=46cSt"
    POINTS_OF_TWO_KINDS = "the points mix dynamic and kinematic viscosities. Give all in one kind, such as cP or cSt"
    UNUSABLE_POINTS = "the points cannot be fitted, for {fault}"
    NEEDLESS_INDEX = (
        "a viscosity index applies only to a grade, or to an oil with a kinematic viscosity, such as 46 cSt, at one "
        "temperature. Leave it out"
    )

    # Names
    UNKNOWN_NAME = "'{name}' is not a known liquid.{suggestion} " + NAME_REMEDY
    DID_YOU_MEAN = " Did you mean: {name}?"
    UNCHECKED_NAME = "'{name}' is not a name that we could check, and may mean more than one substance. " + NAME_REMEDY
    NOT_ONE_COMPOUND = "'{name}' is {what}, and no pure compound"
    SEVERAL_ISOMERS = "'{name}' fits several isomers. Choose from: {choices}"
    NO_SUCH_GRADE = (
        "'{name}' is no grade with both a lower and an upper limit of viscosity. Give one such as ISO VG 46, SAE 30 or "
        "5W-30, or else a viscosity from the oil's data sheet"
    )
    GIVE_A_MEASUREMENT = "{error}. Give a measurement of your own sample, as in --point 40C=46cSt"
    GIVE_POINTS = "{error}. Give points in its place, as in '40C=2cP', or give them with --file"
    LOOKS_LIKE_A_SOLUTION = (
        "we have no curve of '{text}' as a pure liquid. For a solution or a mixture, write it as in '{solution}'"
    )
    UNREAD_CONCENTRATION = "we cannot read '{start}' in '{text}'. Write a concentration " + FORMS_THAT_WORK

    # The parts of a mixture, as they are typed
    TOO_LONG = (
        "'{start}…' is longer than the {most:,} characters that one liquid may have. Put measurements into a file"
    )
    LACKS_A_PART = "'{text}' lacks a part beside a '+'. Write it " + FORMS_THAT_WORK
    NAMES_NO_LIQUID = "'{text}' names no liquid. Write it " + FORMS_THAT_WORK
    IMPOSSIBLE_QUANTITY = "'{quantity}' in '{text}' is not possible. Write it " + FORMS_THAT_WORK
    NOT_A_FRACTION = "'{text}' is not a fraction from 0 to 100 % with a liquid. Write it like '40% glycerol'"
    SOLVENT_IS_A_MIXTURE = (
        "the solvent '{solvent}' is a mixture itself, which we cannot read. Give each part's fraction of the whole, as "
        "in '5 wt% NaCl + 20 wt% ethanol + water'"
    )
    PART_IS_A_SOLUTION = (
        "the part '{name}' is a solution itself, which we cannot read. Give each substance's amount, as in "
        "'20 g NaCl + 180 g water'"
    )
    UNIT_OF_ANOTHER = (
        "that unit is defined for {substance} alone, and not for '{name}'. Give a fraction, as in '40 wt% {name}'"
    )

    # Their composition
    TWO_BASES = "the fractions are said to be both by {first} and by {second}. Give them on one basis"
    LACKS_A_BASIS = (
        "say what the fractions are of, with --by mass, --by mole or --by volume, or as in '{percent:.4g} wt% {name}'. "
        "For these liquids it makes a difference"
    )
    LACKS_AN_AMOUNT = (
        "'{name}' has no amount that we can read, though another part has one. Write it " + FORMS_THAT_WORK
    )
    LACKS_FRACTIONS = (
        "{names} have no fraction that we can read, and only one part may leave out its fraction. Write it "
        + FORMS_THAT_WORK
        + ", or let mix find the fraction with --for-viscosity"
    )
    FRACTION_BESIDE_A_CONCENTRATION = (
        "beside a concentration, the fraction of '{name}' must be by mass. Write it as in "
        "'1M NaCl + 10 wt% ethanol + water'"
    )
    NOT_A_WHOLE = (
        "the fractions add up to {percent:.6g} %, not to 100 %. Correct them, or leave one out, as in "
        "'10 wt% NaCl + 5 wt% KCl + water'"
    )
    AMOUNTS_ARE_ZERO = "the amounts add up to nothing. Write them " + FORMS_THAT_WORK
    NO_ROOM_FOR_THE_SOLVENT = "so much {names} leaves no room for the solvent. Check the concentration and its unit"
    LACKS_CONSTANT = "a fraction by {basis} needs the {quantity} of '{name}', which we lack. Give fractions by {other}"
    LACKS_MIXTURE_DENSITY = (
        "a concentration for a volume needs the mixture's density, which we lack. Give fractions by mass, as in "
        "'10 wt% {name}'"
    )

    # Parts for which no rule serves
    SYRUP_AS_A_PART = (
        "'{name}' is mostly sugar, and no mixing rule holds for it. Ask for the sugar in water, as in '30 wt% sucrose'"
    )
    PARTS_OF_TWO_KINDS = (
        "the parts mix dynamic and kinematic viscosities, and we lack the density of '{name}' to convert them. Give "
        "all in one kind, such as cP or cSt"
    )

    def text(self, **values: object) -> str:
        return self.value.format(**values)
