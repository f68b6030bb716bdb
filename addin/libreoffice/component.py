"""The entry point that LibreOffice loads. Everything here runs in its own Python, 3.8 or later."""

import unohelper
from leakxl_calc.commands import Commands
from leakxl_calc.functions import Functions

g_ImplementationHelper = unohelper.ImplementationHelper()
for name, component in (("org.leakxl.Functions", Functions), ("org.leakxl.Commands", Commands)):
    g_ImplementationHelper.addImplementation(component, name, (name,))
