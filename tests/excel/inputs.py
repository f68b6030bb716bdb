from leakxl.sheets import wiring
from leakxl.sheets.declaration import Input


def other_inputs(template):
    """Settings that change the results and, where a template counts its steps, the number of rows."""
    if template.name == "ammonia":
        return {"stepping": "even", "even_steps": "14"}
    inputs = {item.key: item for item in wiring.items(template, Input)}
    if "steps" in inputs:
        return {"steps": f"{inputs['steps'].default // 2:g}"}
    item = next(item for item in inputs.values() if item.units and item.default)
    return {item.key: f"{item.default * 1.05:g}"}
