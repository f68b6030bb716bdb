"""How much leaks, and how fast.

Every cell function is here under its lower-case name. One with several results returns a frozen
dataclass instead of taking `output`.
"""

from leakxl.cells.functions.accident import accident_mass as accident_mass
from leakxl.cells.functions.accident import ammonia_line as ammonia_line
from leakxl.cells.functions.accident import pipe_inventory as pipe_inventory
from leakxl.cells.functions.accident import valve_inflow as valve_inflow
from leakxl.cells.functions.ammonia_step import ammonia_paper_mass as ammonia_paper_mass
from leakxl.cells.functions.ammonia_step import ammonia_step as ammonia_step
from leakxl.cells.functions.ammonia_step import ammonia_table as ammonia_table
from leakxl.cells.functions.boiling_front import boiling_front_mass as boiling_front_mass
from leakxl.cells.functions.boiling_front import boiling_front_table as boiling_front_table
from leakxl.cells.functions.drain import drain_mass as drain_mass
from leakxl.cells.functions.drain import drain_table as drain_table
from leakxl.cells.functions.drain import drain_time as drain_time
from leakxl.cells.functions.drain import pipe_outflow as pipe_outflow
from leakxl.cells.functions.elastic_stage import elastic_stage as elastic_stage
from leakxl.cells.functions.elastic_stage import elastic_table as elastic_table
from leakxl.cells.functions.general import leak_convert as leak_convert
from leakxl.cells.functions.general import leak_translate as leak_translate
from leakxl.cells.functions.general import leak_version as leak_version
from leakxl.cells.functions.gland import gland_flow as gland_flow
from leakxl.cells.functions.gland import gland_lambda as gland_lambda
from leakxl.cells.functions.gland import gland_table as gland_table
from leakxl.cells.functions.gland import gland_xi as gland_xi
from leakxl.cells.functions.oil_leaks import oil_head as oil_head
from leakxl.cells.functions.oil_leaks import oil_leak_rate as oil_leak_rate
from leakxl.cells.functions.outflow import bernoulli_head as bernoulli_head
from leakxl.cells.functions.outflow import friction_factor as friction_factor
from leakxl.cells.functions.outflow import orifice_flow as orifice_flow
from leakxl.cells.functions.outflow import pipe_loss as pipe_loss
from leakxl.cells.functions.outflow import pipe_velocity as pipe_velocity
from leakxl.cells.functions.outflow import reynolds_number as reynolds_number
from leakxl.cells.functions.outflow import torricelli as torricelli
from leakxl.cells.functions.pressure_wave import wave_pressure as wave_pressure
from leakxl.cells.functions.pressure_wave import wave_table as wave_table
from leakxl.cells.functions.steam import steam as steam
from leakxl.errors import FileError as FileError
from leakxl.errors import LeakError as LeakError
from leakxl.errors import LeakWarning as LeakWarning
from leakxl.errors import OutOfRangeError as OutOfRangeError
from leakxl.errors import WrongKindError as WrongKindError
from leakxl.version import __version__ as __version__
