"""Function declarations, one module a family. The registry loads every module here."""
