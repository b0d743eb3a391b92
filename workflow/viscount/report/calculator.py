"""Join the calculator's modules into one plain script, since a browser loads no module from file://."""

import json
import re
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

IMPORT = re.compile(r'^import \{[^}]*\} from "\./(.+)";\n', re.MULTILINE)
PLACEHOLDER = '"FILLED IN BY THE WORKFLOW"'


def joined_script(folder: Path, model: Any) -> str:
    """The modules share one scope, so no two may use the same name at their top level."""
    modules = {path.name: path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.js"))}
    order = TopologicalSorter({name: IMPORT.findall(text) for name, text in modules.items()}).static_order()
    script = "\n".join(re.sub("^export ", "", IMPORT.sub("", modules[name]), flags=re.MULTILINE) for name in order)
    return '"use strict";\n' + script.replace(PLACEHOLDER, json.dumps(json.dumps(model, separators=(",", ":"))))
