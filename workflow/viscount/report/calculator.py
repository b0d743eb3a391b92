"""Join the calculator's modules into one plain script, since a browser loads no module from file://."""

import json
import re
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

IMPORT = re.compile(r'^import \{[^}]*\} from "(\..+)";\n', re.MULTILINE)
PLACEHOLDER = '"FILLED IN BY THE WORKFLOW"'


def joined_script(folder: Path, model: Any) -> str:
    """The modules share one scope, so no two may use the same name at their top level."""
    modules = {path.resolve(): path.read_text(encoding="utf-8") for path in sorted(folder.rglob("*.js"))}
    imports = {
        path: [(path.parent / name).resolve() for name in IMPORT.findall(text)] for path, text in modules.items()
    }
    order = TopologicalSorter(imports).static_order()
    script = "\n".join(re.sub("^export ", "", IMPORT.sub("", modules[path]), flags=re.MULTILINE) for path in order)
    return '"use strict";\n' + script.replace(PLACEHOLDER, json.dumps(json.dumps(model, separators=(",", ":"))))
