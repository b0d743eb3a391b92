"""Write synonyms.csv: those synonyms and handbook names that spell out their compound's structure.

    python workflow/check_synonyms.py OPSIN.jar

OPSIN, by Lowe and others, turns a systematic name into a structure, and needs Java. A name is kept if that structure
has the compound's InChIKey. So no trade name, formula or number is kept, and no name of another isomer.
"""

import re
import subprocess
import sys
from collections.abc import Iterator

from chemicals.identifiers import pubchem_db

from viscount.helpers.files import write_csv
from viscount.reference import handbooks, naming
from viscount.reference.catalogue import pure_curves
from viscount.reference.molecules import molecule_of
from viscount.reference.own_tables import FOLDER
from viscount.reference.spelling import key_of, tidy
from viscount.reference.structure import shipped_regression
from viscount.reference.voting import vote

# What people type: no index entry such as "benzene, chloro-", no brackets within brackets, and no essay.
TYPED = re.compile(r"(?!.*(, |-$|\[))[a-z0-9,'() -]{4,40}")
INCHI_KEY = re.compile("[A-Z]{14}-[A-Z]{10}-[A-Z]")
HIGHEST_MELTING = 400.0  # K; of a compound that anyone would ask for as a liquid


def candidates() -> Iterator[tuple[str, str]]:
    """Pairs of a CAS number and a name, for the compounds with a curve and the common ones that we can estimate."""
    curves = pure_curves([])
    common = {record.CASs for record in naming.common_records()}
    liquids = {cas for cas in common if not vote(cas).melting_point > HIGHEST_MELTING}
    estimated = {cas for cas in liquids if (molecule := molecule_of(cas, shipped_regression())) and molecule.is_covered}
    listed = [(cas, name) for name, cas in handbooks.listed_names().items()]
    for cas in sorted(estimated | set(curves)):
        if record := pubchem_db.search_CAS(cas):
            in_tables = [curve.name for curve in curves.get(cas, ())] + [
                name for listed_name, name in listed if listed_name == cas
            ]
            for name in dict.fromkeys(map(tidy, (*record.synonyms, *in_tables))):
                name = name.replace(" -", "-").replace("- ", "-")
                if TYPED.fullmatch(name) and not (naming.objection(name) or naming.isomers(name)):
                    yield cas, name


def checked(pairs: list[tuple[str, str]], jar: str) -> dict[str, list[str]]:
    """By CAS number, with one spelling of each name."""
    by_compound: dict[str, dict[str, str]] = {}
    for (cas, name), inchi_key in zip(pairs, _parsed([name for _, name in pairs], jar), strict=True):
        if inchi_key == pubchem_db.search_CAS(cas).InChI_key:
            by_compound.setdefault(cas, {}).setdefault(key_of(name), name)
    return {cas: sorted(names.values()) for cas, names in by_compound.items()}


def _parsed(names: list[str], jar: str) -> Iterator[str]:
    """An InChIKey for each name; empty if OPSIN cannot read it, or warns that it had to choose."""
    lines = "".join(f"{name}\n" for name in names)
    output = subprocess.check_output(
        ["java", "-jar", jar, "-ostdinchikey"], input=lines, text=True, stderr=subprocess.STDOUT
    )
    is_ambiguous = False
    for line in output.splitlines():
        if line and not INCHI_KEY.fullmatch(line):
            is_ambiguous |= line.startswith("APPEARS_AMBIGUOUS")
            continue
        yield "" if is_ambiguous else line
        is_ambiguous = False


if __name__ == "__main__":
    names = checked(list(candidates()), sys.argv[1])
    write_csv(
        FOLDER / "synonyms.csv", [{"cas": cas, "names": "; ".join(its_names)} for cas, its_names in names.items()]
    )
