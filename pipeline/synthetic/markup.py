"""XML as plain strings, written under the customary prefixes."""

from collections.abc import Mapping
from xml.sax.saxutils import escape

from pipeline.synthetic.filing import Prefixes


def element(tag: str, *children: str, **attributes: str) -> str:
    written = "".join(f' {name}="{value}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(children)}</{tag}>"


def texts(prefix: str, **values: object) -> str:
    """One element for each value that is not None."""
    return "".join(
        element(f"{prefix}:{name}", escape(str(value))) for name, value in values.items() if value is not None
    )


def document(root: str, namespaces: Mapping[str, str], prefixes: Prefixes) -> bytes:
    """Declare the namespaces that `root` uses, under the prefixes of the filer's software."""
    used = [prefix for prefix in namespaces if f"<{prefix}:" in root]
    declarations = ""
    for position, prefix in enumerate(used):
        chosen = {
            Prefixes.NAMED: f"{prefix}:",
            Prefixes.NUMBERED: f"ns{position}:",
            Prefixes.DEFAULT: f"{prefix}:" if position else "",
        }[prefixes]
        if chosen != f"{prefix}:":
            root = root.replace(f"<{prefix}:", f"<{chosen}").replace(f"</{prefix}:", f"</{chosen}")
        attribute = f"xmlns:{chosen}".rstrip(":")
        declarations += f' {attribute}="{namespaces[prefix]}"'
    declared = root.replace(">", f"{declarations}>", 1)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{declared}\n'.encode()
