"""Properties of substances, with one door to each outside library."""
