"""The LibreOffice Calc extension: its build, its installation and the worker that answers it.

What runs inside LibreOffice's own Python is in `addin/libreoffice/`.
"""

SERVICE = "org.leakxl.Functions"  # a function's programmatic name is this, a dot and its name
