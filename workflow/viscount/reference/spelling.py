"""The key by which a name is looked up, which is the same for all its spellings; and typing errors."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from string import ascii_lowercase

# Applied in turn to a name in small letters. The calculator takes these patterns as they are.
RESPELLINGS = (
    ("^((liquid|liquefied|molten|pure|anhydrous|neat) )+", ""),
    (r" ?\((l|liq\.?|liquid)\)$|, liquid$|,? anhydrous$", ""),
    (r"^([a-z]+(?:ol|ene|one|yne))-(\d)$", r"\2-\1"),  # butanol-2
    ("sulph", "sulf"),
    ("α", "alpha"),
    ("β", "beta"),
    ("γ", "gamma"),
    # A hyphen or a space is dropped only where that makes no other name: m-ethylaniline is not methylaniline.
    (r"(?<![a-z])m[-‐–—− ]+(?=eth)", "meta"),
    (r"(?<=\d)[-‐–—− ]+(?=\d)", ","),
    (r"[-‐–—−()\[\]®™ ]", ""),
    (r"^(refrigerantr?|freon|genetron|cfc|hcfc|hfc|hfo|hcfo|pfc)(?=c?\d)", "r"),
    (r"(?:#|no\.)(?=\d)", "no"),  # as in #2 fuel oil
    (r"^([\d,.]+)(?:cst|cs|mm2/s)(?:silicone(?:oil|fluid)?|pdms|dimethicone)$", r"siliconeoil\1cst"),
    (r"^(?:silicone(?:oil|fluid)?|pdms|dimethicone),?([\d,.]+)(?:cst|cs|mm2/s)?$", r"siliconeoil\1cst"),
    (r"^(siliconeoil[1-9]\d*),(?=\d{3}cst)", r"\1"),  # a separator of thousands
    (r"^hfe(?=\d{3}[a-z])", "re"),
)
_COMPILED_RESPELLINGS = [(re.compile(pattern), replacement) for pattern, replacement in RESPELLINGS]
ELEMENTS = (
    "A[cglrstu]|B[aeir]?|C[adelorsu]?|D|Dy|E[ru]|F[er]?|G[ade]|H[efgo]?|I[nr]?|Kr?|L[aiu]|M[gno]|N[abdeip]?|Os?|"
    "P[abdmortu]?|R[abehnu]|S[bceimnr]?|T[abcehilm]|U|V|W|Xe|Yb?|Z[nr]"
)
# A formula whose small letters show that its writer minds the case. Co2 is none, being a careless CO2.
FORMULA = rf"(?=.*[a-z])(?![A-Z][a-z]\d+$)(?:{ELEMENTS}|[()\d])+"
SMILES_PREFIX = "smiles:"
SHORTEST_CORRECTED = 5  # letters; in a shorter name, one letter is too much of it


def tidy(name: str) -> str:
    """A name as it would be written, in small letters."""
    plain = unicodedata.normalize("NFKC", name.replace("™", ""))
    return " ".join(plain.lower().replace("_", " ").split())


@lru_cache(32_768)  # the tables of names ask for most of their keys several times
def key_of(name: str) -> str:
    key = tidy(name)
    for pattern, replacement in _COMPILED_RESPELLINGS:
        if pattern.search(key):  # few apply, and this is several times quicker than an idle substitution
            key = pattern.sub(replacement, key)
    return key


def lookup_key(name: str) -> str:
    """The key under which a name is looked up. In a formula capitals count, since COCl2 is not CoCl2."""
    return name.strip() if re.fullmatch(FORMULA, name.strip()) else key_of(name)


def smiles_in(name: str) -> str | None:
    """What follows the prefix of a structure, with its capitals; None for any other name."""
    prefix, colon, smiles = name.strip().partition(":")
    return smiles.strip() if prefix.lower() + colon == SMILES_PREFIX else None


def folded(name: str) -> str:
    """A name without its capitals, unless it is a structure, in which they count."""
    return name.casefold() if smiles_in(name) is None else name


def is_cas(name: str) -> bool:
    match = re.fullmatch(r"(\d{2,7})-(\d\d)-(\d)", name)
    digits = (match[1] + match[2])[::-1] if match else ""
    return bool(match) and sum(i * int(digit) for i, digit in enumerate(digits, 1)) % 10 == int(name[-1])


def corrections(key: str) -> Iterable[str]:
    """What a key could be a typing error for. A wrong letter is not, since hexane and hexene differ by no more."""
    return _one_error_away(key) if len(key) >= SHORTEST_CORRECTED and not re.match(r"r[ce]?\d", key) else ()


def _one_error_away(key: str) -> Iterator[str]:
    """The keys from which a letter is missing, doubled or swapped with the next, or to which an e is added."""
    for position in range(1, len(key) + 1):
        before, after = key[:position], key[position:]
        for letter in ascii_lowercase:
            if not (letter == "m" and after.startswith("eth")):  # which would make a methyl of an ethyl
                yield before + letter + after
        if after[:1].isalpha() and (after[0] == before[-1] or after == "e"):
            yield before + after[1:]
        if len(after) > 1 and after[:2].isalpha():
            yield before + after[1] + after[0] + after[2:]
