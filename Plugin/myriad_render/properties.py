"""Sets ParaView properties from the text of the command line."""

import difflib
from typing import Any

from .options import Failure, plain


def closest(name: str, choices: list[str]) -> str:
    matches = difflib.get_close_matches(name, choices, 1)
    return f"; did you mean {matches[0]}?" if matches else ""


def array_choice(source: Any, name: str) -> list[str]:
    names = source.PointData.keys()
    if name.lower() != "none" and name not in names:
        raise Failure(f"the data has no array '{name}'; it has {', '.join(names) or 'none'}")
    return ["POINTS", name if name in names else "None"]


def number(text: str, whole: bool) -> float:
    words = {"true": "1", "on": "1", "false": "0", "off": "0"}
    text = words.get(text.lower(), text)
    return int(text) if whole else float(text)


def value_for(prop: Any, name: str, text: str, source: Any) -> Any:
    kind = type(prop).__name__
    if kind in ("ArraySelectionProperty", "ColorArrayProperty"):
        return array_choice(source, text)
    if kind in ("EnumerationProperty", "ProxyProperty"):
        for choice in prop.Available:
            if plain(choice) == plain(text):
                return choice
        raise Failure(f"{name} cannot be '{text}'; it can be {', '.join(prop.Available) or 'nothing here'}")
    if prop.SMProperty.IsA("vtkSMStringVectorProperty"):
        return text.split(",") if prop.SMProperty.GetRepeatable() else text
    try:
        values = [number(part, prop.SMProperty.IsA("vtkSMIntVectorProperty")) for part in text.split(",")]
    except ValueError:
        raise Failure(f"{name} needs numbers, not '{text}'") from None
    if not prop.SMProperty.GetRepeatable() and len(values) != len(prop):
        raise Failure(f"{name} needs {len(prop)} number(s), not '{text}'")
    return values


def set_property(proxy: Any, path: str, text: str, source: Any) -> None:
    """`path` may go through a property that is a proxy, as in ParticleClipFunction.Normal."""
    name, _, rest = path.partition(".")
    known = proxy.ListProperties() if hasattr(proxy, "ListProperties") else []
    name = next((other for other in known if other.lower() == name.lower() and name not in known), name)
    if name not in known:
        raise Failure(f"there is no property {name}{closest(name, known)}")
    if rest:
        set_property(getattr(proxy, name), rest, text, source)
    else:
        setattr(proxy, name, value_for(proxy.GetProperty(name), name, text, source))
