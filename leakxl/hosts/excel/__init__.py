"""Microsoft Excel: building and installing the add-in, and answering its calls."""
