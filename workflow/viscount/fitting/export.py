"""The file format of exported fits."""

import json

from viscount.errors import InputError
from viscount.fitting.ranking import LiquidFit
from viscount.helpers.files import EXACT, plain
from viscount.predicting.prior import Prior, checked_prior, stored

FORMAT, FORMAT_VERSION = "viscount-fits", 2  # version 1 had a prior without families, no units, and always both terms


def export_text(fits: list[LiquidFit], prior: Prior) -> str:
    liquids = [fit.stored() for fit in fits]
    content = {"format": FORMAT, "format_version": FORMAT_VERSION, "liquids": liquids, "prior": stored(prior)}
    return json.dumps(plain(content, EXACT), indent=1, ensure_ascii=False) + "\n"


def parse_export(text: str) -> tuple[list[LiquidFit], Prior]:
    try:
        content = json.loads(text)
        if content.get("format") != FORMAT:
            raise InputError("JSON, but no exported fit. Give measurements as a table, such as CSV")
        if content["format_version"] > FORMAT_VERSION:
            raise InputError(f"format version {content['format_version']} is from a later viscount. Upgrade to read it")
        if not content["liquids"]:
            raise ValueError("it holds no liquid")
        return [LiquidFit.from_stored(entry) for entry in content["liquids"]], checked_prior(content["prior"])
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError, IndexError, RecursionError) as error:
        raise InputError(f"the exported fit is damaged ({type(error).__name__}: {error}). Export it again") from None
