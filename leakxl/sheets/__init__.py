"""Template declarations, writing and filling workbooks, batch tables."""
