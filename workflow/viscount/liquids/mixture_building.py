"""Make a Mixture of some liquids: a rule for each pair, and all that it has to say of itself."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from viscount.conditions import Basis
from viscount.error_messages import ErrorMessage
from viscount.errors import InputError
from viscount.liquids.liquid import Liquid
from viscount.liquids.mixture import Mixture
from viscount.liquids.named import NamedLiquid
from viscount.messages import Message
from viscount.mixing.aqueous import AqueousRule
from viscount.mixing.binary import MeasuredMixtures, binary_of
from viscount.mixing.constants import SAME_FRACTION
from viscount.mixing.departure import Departure
from viscount.mixing.hazards import hazards
from viscount.mixing.multicomponent import Binaries
from viscount.mixing.selection import rule_for
from viscount.notices import Notice, notice
from viscount.physics.base import Array
from viscount.predicting.prediction import IntervalKind, least_founded

MeasuredPairs = Mapping[tuple[int, int], Sequence[MeasuredMixtures]]  # by the parts' positions, the lower first


def mixture_of(
    name: str,
    parts: Sequence[Liquid],
    fractions: Array,
    basis: Basis,
    measurements: MeasuredPairs,
    departure: Departure | None = None,
) -> Mixture:
    """The mixture with the best rule for each pair. Raises InputError if none serves these parts on this basis.

    A cross-validation passes the `departure` of its fold.
    """
    for part in parts:
        lacks_molar_mass = part.substance.is_brine or (part.substance.key and np.isnan(part.molar_mass))
        if basis == "mole" and lacks_molar_mass:
            raise InputError(
                ErrorMessage.LACKS_CONSTANT.text(basis=basis, quantity="molar mass", name=part.name, other="mass")
            )
    binaries = {}
    for i, j in _interacting_pairs(parts):
        rule = rule_for(parts[i], parts[j], parts, basis, departure)
        rule.on_its_basis(np.array([0.5]), basis)  # which raises if a constant is lacking
        binaries[i, j] = binary_of(rule, measurements.get((i, j), []))
    models = list(dict.fromkeys(binary.model for binary in binaries.values()))
    kinematic = next(iter(binaries.values())).rule.kinematic
    is_one_liquid = len(parts) == 2 and _are_the_same(*parts) and not measurements
    return Mixture(
        name=name,
        model=models[0] if len(parts) == 2 else f"pair by pair: {'; '.join(models)}",
        kinematic=kinematic,
        interval_kind=_interval_kind(parts, fractions, binaries, is_one_liquid),
        notes=tuple(dict.fromkeys(_notes(parts, binaries))),
        warnings=tuple(dict.fromkeys(_warnings(parts, binaries))),
        unit_symbols=tuple(symbol for part in parts if part.kinematic == kinematic for symbol in part.unit_symbols),
        parts=parts,
        fractions=fractions,
        basis=basis,
        binaries=binaries,
        is_one_liquid=is_one_liquid,
    )


def _interacting_pairs(parts: Sequence[Liquid]) -> Iterator[tuple[int, int]]:
    """All pairs but those of a solid with another solute, which it meets only through the water."""
    has_water = any(part.substance.mixes_as_water for part in parts)
    for i, j in combinations(range(len(parts)), 2):
        substances = parts[i].substance, parts[j].substance
        are_solutes = has_water and not any(substance.mixes_as_water for substance in substances)
        if not (are_solutes and any(substance.dissolves_as_a_solid for substance in substances)):
            yield i, j


def _are_the_same(first: Liquid, second: Liquid) -> bool:
    if first.taken_for:
        return first.taken_for == second.taken_for
    return first.name.casefold() == second.name.casefold()


def _interval_kind(parts: Sequence[Liquid], fractions: Array, binaries: Binaries, is_one_liquid: bool) -> IntervalKind:
    """The least well founded among the kinds of its rules and of its parts."""
    if is_one_liquid or fractions.max() > 1 - SAME_FRACTION:
        return parts[int(fractions.argmax())].interval_kind
    kinds = {binary.rule.interval_kind for binary in binaries.values()}
    kinds |= {part.interval_kind for part in parts if not part.substance.is_solid}
    if not _is_tested(parts) or kinds & {IntervalKind.GRADE, IntervalKind.PRODUCT}:
        return IntervalKind.ASSUMED
    return least_founded(kinds)


def _is_tested(parts: Sequence[Liquid]) -> bool:
    """Whether mixtures of so many such parts were compared with measurements. Three oils were not."""
    return len(parts) == 2 or (len(parts) == 3 and not any(part.blends_as_oil for part in parts))


def _aqueous_rules(binaries: Binaries) -> list[AqueousRule]:
    return [binary.rule for binary in binaries.values() if isinstance(binary.rule, AqueousRule)]


def _notes(parts: Sequence[Liquid], binaries: Binaries) -> Iterator[Notice]:
    """What each name was taken for, where that is not plain, and what the interval rests on."""
    dissolved = [rule.solute.name for rule in _aqueous_rules(binaries)]
    for part in parts:
        meant = part.substance.name if part.substance.solution else part.taken_for
        if meant and meant.lower() != part.name.lower():
            yield notice(Message.TAKEN_FOR, name=part.name, meant=meant)
        if isinstance(part, NamedLiquid) and part.is_estimated and part.name not in dissolved:
            yield notice(Message.ESTIMATED_PART, name=part.name)
            if np.isnan(part.phase_limits.melting):
                yield notice(Message.PART_MAY_BE_SOLID, name=part.name)
        if part.substance.is_product:
            yield notice(Message.TYPICAL_PART, name=part.name)
        if part.substance.is_brine and not all(other.substance.mixes_as_water for other in parts):
            yield notice(Message.MIXED_AS_WATER, name=part.name)
    if len(parts) > 2 and _is_tested(parts):
        yield notice(Message.THREE_PARTS)
    for binary in binaries.values():
        yield binary.rule.note
        if binary.correction:
            yield notice(Message.MEASURED_MIXTURES, count=len(binary.correction.residuals))


def _warnings(parts: Sequence[Liquid], binaries: Binaries) -> Iterator[Notice]:
    if not _is_tested(parts):
        yield notice(Message.MULTICOMPONENT)
    for rule in _aqueous_rules(binaries):
        if rule.solution.is_estimated:
            yield notice(Message.DILUTE_ESTIMATE, name=rule.solute.name)
    for first, second in combinations(parts, 2):
        yield from hazards(first, second)
    for part in parts:
        for warning in part.warnings_as_a_part:
            yield notice(Message.OF_A_PART, name=part.name, notice=warning)
    for binary in binaries.values():
        if binary.correction and (residual := binary.correction.suspect_residual):
            yield notice(Message.UNLIKELY_MEASUREMENT, factor=float(np.exp(residual)))
