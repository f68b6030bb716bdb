"""How much leaks, and how fast.

Every cell function is here under its lower-case name. One with several results returns a frozen
dataclass instead of taking `output`.
"""

from leakxl.cells.functions.boiling_front import boiling_front_mass as boiling_front_mass
from leakxl.cells.functions.boiling_front import boiling_front_table as boiling_front_table
from leakxl.cells.functions.general import leak_convert as leak_convert
from leakxl.cells.functions.general import leak_version as leak_version
from leakxl.cells.functions.oil_leaks import oil_head as oil_head
from leakxl.cells.functions.oil_leaks import oil_leak_rate as oil_leak_rate
from leakxl.cells.functions.outflow import torricelli as torricelli
from leakxl.errors import FileError as FileError
from leakxl.errors import LeakError as LeakError
from leakxl.errors import LeakWarning as LeakWarning
from leakxl.errors import OutOfRangeError as OutOfRangeError
from leakxl.errors import WrongKindError as WrongKindError
from leakxl.version import __version__ as __version__
