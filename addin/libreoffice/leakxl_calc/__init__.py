"""The part of leakxl inside LibreOffice. It only carries values to and from the worker.

The build adds `channel.py` and `settings.json` to this package.
"""

import json
from pathlib import Path

FOLDER = Path(__file__).parent
SETTINGS = json.loads((FOLDER / "settings.json").read_text(encoding="utf-8"))
