"""Names, families and critical constants, from the tables of chemicals."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from chemicals import acentric, critical, miscdata, viscosity
from chemicals.identifiers import check_CAS, pubchem_db

from viscount.reference.liquid import Constants

# Compilations, best first. The group-contribution estimates that chemicals also offers are never used.
COMPILATIONS = ("HEOS", "IUPAC", "MATTHEWS", "CRC", "PSRK", "PD", "WEBBOOK", "PINAMARTINES", "YAWS")
HYDRIDES = {"H2O", "D2O", "H3N", "H4N2", "FH"}
FAMILY_PATTERNS = {  # on SMILES; the first match decides
    "acid": r"C\(=O\)O(\)|$)",
    "alcohol": r"[Cc)\d(]O(\)|$)|^O[Cc]",
    "amine": r"[Cc)\d(]N([Cc)]|$)|^N[Cc]|\[nH\]",
    "halogenated": r"F|Cl|Br|I",
    "polar": r"[ONSons]",
    "aromatic": r"c|\d(.*=){3}",
}


def describe(cas: str, name: str) -> tuple[str, str]:
    """A familiar name and the chemical family."""
    record = check_CAS(cas) and pubchem_db.search_CAS(cas, autoload=False)
    if not record:
        return name, "other"
    perry = viscosity.mu_data_Perrys_8E_2_313["Chemical"].get(cas)
    is_code = re.match(r"(R|Novec)\w?\d", name)
    familiar = perry.strip().lower() if perry else name if is_code else record.common_name.lower()
    return familiar, family(record.formula, record.smiles)


def family(formula: str, smiles: str) -> str:
    if formula in HYDRIDES:
        return "hydride"
    if not re.match(r"C(?![a-z])", formula) or formula in ("CO", "CO2", "CS2"):
        return "inorganic"
    return next((name for name, pattern in FAMILY_PATTERNS.items() if re.search(pattern, smiles)), "hydrocarbon")


def constants(cas: str) -> Constants:
    record = pubchem_db.search_CAS(cas)
    return Constants(
        record.MW / 1e3 if record else np.nan,
        critical_temperature(cas),
        _compiled(cas, critical.Pc, critical.Pc_methods),
        _compiled(cas, critical.Vc, critical.Vc_methods),
        _compiled(cas, acentric.omega, acentric.omega_methods),
    )


def critical_temperature(cas: str) -> float:
    return _compiled(cas, critical.Tc, critical.Tc_methods)


def _compiled(cas: str, look_up: Callable[..., Any], methods: Callable[[str], list[str]]) -> float:
    available = methods(cas)
    return next((float(look_up(cas, method=method)) for method in COMPILATIONS if method in available), np.nan)


@cache
def known_names() -> dict[str, str]:
    """Lower-case names to CAS numbers, for the liquids of the viscosity tables. Short trade codes are left out."""
    tables = (viscosity.mu_data_VN3["Name"], viscosity.mu_data_Perrys_8E_2_313["Chemical"])
    own = {name.strip().lower(): cas for table in tables for cas, name in table.items()}
    own |= {table["Name"].lower(): cas for cas, table in miscdata.VDI_saturation_dict.items()}
    records = [record for cas in own.values() if (record := pubchem_db.search_CAS(cas, autoload=False))]
    synonyms = {name.lower(): record.CASs for record in records for name in record.synonyms if len(name) > 5}
    return synonyms | {record.common_name.lower(): record.CASs for record in records} | own


def known_cas(name: str) -> str:
    """The CAS number of a well-known liquid, or nothing. Quick, and deaf to near misses."""
    name = name.strip().lower()
    if re.fullmatch(r"\d+-\d\d-\d", name) and check_CAS(name):
        return name
    return known_names().get(name) or known_names().get(name.replace("_", " "), "")


def cas_of_inchi(inchi: str) -> str:
    record = inchi and pubchem_db.search_InChI(inchi.removeprefix("InChI=1S/"), autoload=False)
    return record.CASs if record else ""
