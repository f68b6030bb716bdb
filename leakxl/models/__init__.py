"""Physics: typed functions in, frozen dataclasses out, SI with temperature in °C."""
