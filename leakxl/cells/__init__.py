"""The function registry, and the conversion between cell values and arguments."""
