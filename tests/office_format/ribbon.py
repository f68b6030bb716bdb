"""The part of the customUI schema that leakxl uses. Office drops a whole ribbon, silently, for one breach."""

import re

from lxml import etree

_TEXTS = {"id", "label", "getLabel"}
_CONTROL = _TEXTS | {"imageMso", "supertip", "getSupertip", "screentip", "getScreentip", "tag"}
_SCHEMA = {  # element: (attributes, children)
    "customUI": ({"onLoad"}, {"ribbon"}),
    "ribbon": (set(), {"tabs"}),
    "tabs": (set(), {"tab"}),
    "tab": (_TEXTS, {"group"}),
    "group": (_CONTROL, {"button", "menu", "dropDown"}),
    "menu": (_CONTROL | {"size"}, {"button", "menu"}),
    "button": (_CONTROL | {"size", "onAction"}, set()),
    "dropDown": (_CONTROL | {"getSelectedItemID", "onAction"}, {"item"}),
    "item": ({"id", "label", "imageMso"}, set()),
}


def _arguments_passed(tag, attribute):
    if attribute == "onAction":
        return 3 if tag == "dropDown" else 1
    return 1 if attribute == "onLoad" else 2


def ribbon_faults(root, version, modules):
    code = "\n".join(modules.values())
    identifiers = set()
    for element in root.iter("{*}*"):
        name = etree.QName(element)
        tag, parent = name.localname, element.getparent()
        place = f"ribbon, {tag} {element.get('id', '')}:"
        if name.namespace != f"http://schemas.microsoft.com/office/{version}/customui":
            yield f"{place} the namespace does not suit the relationship"
        parent_tag = None if parent is None else etree.QName(parent).localname
        if tag not in _SCHEMA or (parent_tag in _SCHEMA and tag not in _SCHEMA[parent_tag][1]):
            yield f"{place} the element is not allowed here"
            continue
        allowed = _SCHEMA[tag][0] - ({"size"} if parent_tag == "menu" else set())
        if "id" in allowed:
            identifier = element.get("id", "")
            if identifier in identifiers or not re.fullmatch(r"[^\W\d][\w.-]*", identifier):
                yield f"{place} the id is missing, malformed or used twice"
            identifiers.add(identifier)
        for attribute, value in element.items():
            if attribute not in allowed or not 1 <= len(value) <= 1024:
                yield f"{place} the attribute {attribute} is not allowed, empty or too long"
            elif attribute == "size" and value not in ("normal", "large"):
                yield f"{place} the size is unknown"
            elif element.get(f"get{attribute.capitalize()}"):
                yield f"{place} {attribute} excludes its callback"
            elif attribute.startswith(("get", "on")):
                procedure = re.search(rf"(?m)^Public Sub {value}\((.*)\)", code)
                if not procedure or procedure[1].count(",") + 1 != _arguments_passed(tag, attribute):
                    yield f"{place} the callback {value} is missing or takes other arguments"
