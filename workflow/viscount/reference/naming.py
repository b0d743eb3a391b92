"""From a name to the substance that it means.

A name counts if it is in aliases.csv, trade_fluids.csv or products.csv, if it is a compound's own name in chemicals,
or if it is in synonyms.csv, where each was checked against the structure. The other synonyms in chemicals never count:
they send polymers, solutions, trade names and refrigerant numbers to other compounds.
"""

import re
from fnmatch import fnmatchcase
from functools import cache
from itertools import chain
from typing import Any

from viscount.error_messages import ErrorMessage
from viscount.errors import InputError, NoDataError
from viscount.reference.own_tables import listed_in, rows_of_table
from viscount.reference.spelling import corrections, is_cas, key_of, lookup_key, tidy

Names = dict[str, str]  # from a key to a CAS number, or to the name of a fluid that has none

POLYMER = r"poly.*|.*polymer.*"
# The first parts of the CAS numbers that went to natural mixtures and common polymers. Other polymers have later ones.
MIXTURES_AND_POLYMERS = range(8000, 9100)
NOT_ONE_COMPOUND = {
    "a polymer": rf"{POLYMER}|(peg|ppg|pao|pag|pib|pdms|pva|pvc|pmma)\b[\W\d]*|(peg|pao)\d+|silicone.*|nylon.*|"
    r".*(cellulose|starch|\bgum)|gelatine?|agar(ose)?|pectin|maltodextrin",
    "a solution": r"(hydro(chlor|fluor|brom|iod)ic|muriatic) acid|formalin|ammonium hydroxide|.*(aqueous|solution|%).*|"
    r"aqua .*|.*brine|vinegar|bleach|lye|oleum",
    "a mixture": r".*\b(oils?|petroleum|naphtha|spirits?|kerosene|kerosine|gasoline|petrol|diesel|fuel|ligroine?|wax|"
    r"paraffin|turpentine|tar|bitumen|asphalt|honey|syrup|milk|mixture|mixed|isomers)\b.*|\w+(anes|enes|ols)|"
    r"decalin|decahydronaphthalene",
}
POSITION = re.compile(r"(?<![a-z])(\d+(,\d+)*|[omp]|ortho|meta|para|cis|trans|\([ez]\))-|-\d+(,\d+)*-")
TWO_NAMES = r"([^()]+) \((.+)\)"  # as in isopropanol (IPA); they must agree
MIRROR_IMAGES = ("l-", "d-", "dl-")  # they are alike in viscosity, so alanine may stand for L-alanine
MOST_ISOMERS = 8  # in a message


def meaning(name: str, names: Names) -> str:
    """A name's meaning, or nothing. Where capitals make the difference, as between Co and CO, they must be right."""
    if is_cas(tidy(name)):
        return tidy(name)
    if meant := names.get(name.strip()) or names.get(lookup_key(name)):
        return meant
    both = re.fullmatch(TWO_NAMES, name.strip())
    meanings = {meaning(part, names) for part in both.groups()} if both else set()
    return meanings.pop() if len(meanings) == 1 else ""


def known_cas(name: str) -> str:
    """The CAS number of a common compound, or nothing."""
    meant = meaning(name, common_names())
    return meant if is_cas(meant) else ""


def aliases() -> Names:
    """The meaning of each name, as the tables spell it."""
    meanings: Names = {}
    for row in chain.from_iterable(map(rows_of_table, ("aliases.csv", "trade_fluids.csv", "products.csv"))):
        meanings |= dict.fromkeys([row["name"], *listed_in(row["aliases"])], row.get("cas") or row["name"])
    return meanings


@cache
def common_names() -> Names:
    """The names of the few thousand compounds that chemicals loads at once, and of those that have a curve."""
    synonyms = [(name, row["cas"]) for row in rows_of_table("synonyms.csv") for name in listed_in(row["names"])]
    recorded = [(name, record.CASs) for record in common_records() for name in _own_names(record)]
    usable = [(name, cas) for name, cas in recorded if not (objection(name) or isomers(name))]
    spelled = aliases()
    keyed = _by_key(list(spelled.items()))
    told_by_capitals = {name: meant for name, meant in spelled.items() if lookup_key(name) not in keyed}
    # Where several compounds go by one name, as isotopes and spin isomers do, a checked synonym decides.
    return _by_key(synonyms) | _by_key(usable) | keyed | told_by_capitals


def all_names(catalogue: dict[str, str]) -> Names:
    """The common names, and those by which the catalogue calls its substances."""
    clear = [(name, meant) for meant, name in catalogue.items() if not (objection(name) or isomers(name))]
    compounds = [(name, meant) for name, meant in clear if is_cas(meant)]
    fluids = [(name, meant) for name, meant in clear if not is_cas(meant)]
    return _by_key(compounds) | common_names() | _by_key(fluids)


def objection(name: str) -> str:
    """Why a name is of no single compound, as far as its words show."""
    return next((what for what, pattern in NOT_ONE_COMPOUND.items() if re.fullmatch(pattern, tidy(name))), "")


def isomers(name: str) -> list[str]:
    structures = _by_stem().get(tidy(name), {})
    return sorted(structures.values()) if len(structures) > 1 else []


def names_of_several_isomers() -> dict[str, list[str]]:
    """Each name that fits several isomers, with those that a message offers."""
    return {stem: choices[:MOST_ISOMERS] for stem in _by_stem() if (choices := isomers(stem))}


def find_cas(name: str, names: Names) -> str:
    """The CAS number for a name that is not among `names`, of any compound that chemicals knows. It takes seconds."""
    from chemicals.identifiers import pubchem_db

    written = tidy(name)
    if not written:
        raise InputError("a liquid's name is empty. Give its chemical name or its CAS number")
    for row in rows_of_table("refusals.csv"):
        if any(fnmatchcase(key_of(name), key_of(pattern)) for pattern in listed_in(row["names"])):
            raise InputError(f"'{name}' {row['reason']}")
    if what := objection(name):
        raise NoDataError(ErrorMessage.NOT_ONE_COMPOUND.text(name=name, what=what))
    if choices := isomers(name):
        raise InputError(ErrorMessage.SEVERAL_ISOMERS.text(name=name, choices="; ".join(choices[:MOST_ISOMERS])))
    record = pubchem_db.search_CAS(written) if is_cas(written) else pubchem_db.search_name(written)
    if record and _is_no_single_molecule(record):
        raise NoDataError(ErrorMessage.NOT_ONE_COMPOUND.text(name=name, what="a polymer or a mixture"))
    if record and (is_cas(written) or key_of(name) in map(key_of, _own_names(record))):
        return str(record.CASs)
    for handed in (prefix + written for prefix in MIRROR_IMAGES):
        if (mirrored := pubchem_db.search_name(handed)) and handed in _own_names(mirrored):
            return str(mirrored.CASs)
    if record:
        raise InputError(ErrorMessage.UNCHECKED_NAME.text(name=name))
    raise InputError(ErrorMessage.UNKNOWN_NAME.text(name=name, suggestion=_suggestion(name, names)))


def _is_no_single_molecule(record: Any) -> bool:
    """Whether its structure only stands in for a polymer or a mixture, as three rings of glucose do for dextran."""
    serial = int(record.CASs.split("-")[0])
    if serial in MIXTURES_AND_POLYMERS:
        return True
    return serial >= MIXTURES_AND_POLYMERS.stop and bool(re.fullmatch(POLYMER, tidy(record.common_name)))


def _suggestion(name: str, names: Names) -> str:
    """A suggestion, if every correction of a typing error gives the same substance."""
    keys = list(corrections(key_of(name)))
    near = {names[key] for key in keys if key in names}
    if len(near) != 1 or any(isomers(key) for key in keys if key not in names):
        return ""
    from viscount.reference.identity import usual_name

    return ErrorMessage.DID_YOU_MEAN.text(name=usual_name(near.pop()))


def _by_key(pairs: list[tuple[str, str]]) -> Names:
    """The meanings by their keys, without the keys that would have two meanings."""
    meanings: dict[str, set[str]] = {}
    for name, meant in pairs:
        meanings.setdefault(key_of(name), set()).add(meant)
    return {key: meant.pop() for key, meant in meanings.items() if len(meant) == 1}


def _own_names(record: Any) -> list[str]:
    return [tidy(name) for name in (record.common_name, record.iupac_name) if name and not is_cas(name)]


@cache
def common_records() -> list[Any]:
    from chemicals.identifiers import ChemicalMetadataDB

    return list({record.CASs: record for record in ChemicalMetadataDB(main_db=None).CAS_index.values()}.values())


@cache
def _by_stem() -> dict[str, dict[str, str]]:
    """The common compounds, by what is left of a name without its positions; then by structure."""
    stems: dict[str, dict[str, str]] = {}
    for record in common_records():
        for name in _own_names(record):
            if (stem := POSITION.sub("", name)) != name:
                stems.setdefault(stem, {}).setdefault(record.InChI_key, tidy(record.common_name))
    return stems
