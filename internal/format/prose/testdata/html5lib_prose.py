"""Prints the prose of each page in a JSON list, by the tree that html5lib builds.

The argument is "standard" or "departing".
"""
import json
import sys
from typing import Any, Iterator
from xml.etree.ElementTree import Element

import html5lib  # type: ignore

BLOCKS = set("""address article aside blockquote body button caption center dd details dialog dir div dl dt fieldset
    figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr legend li main menu nav ol optgroup option p
    section select summary table td th title tr ul pre listing xmp textarea iframe""".split())
CODE = {"code", "kbd", "samp"}
SPACED = CODE | {"br", "img", "input", "embed", "label", "q", "svg", "math"}
HIDDEN = set("pre listing xmp textarea iframe script style template noscript noembed noframes rt rp svg math".split())


def prose(element: Element, in_code: bool) -> Iterator[str]:
    if not isinstance(element.tag, str):
        return  # It is a comment.
    name = element.tag.rpartition("}")[2]
    is_mark = name == "sup" and not "".join(element.itertext())[:1].isalpha()
    gap = " " if name in BLOCKS or name in SPACED or is_mark else ""
    in_code = name in CODE or in_code and name not in BLOCKS
    yield gap
    if name not in HIDDEN:
        yield "" if in_code else element.text or ""
        for child in element:
            yield from prose(child, in_code)
            yield "" if in_code else child.tail or ""
    yield gap


def end_of(stack: list[Any]) -> Any:
    """Returns the innermost open table, which takes any stray content at its end."""
    return next(node for node in reversed(stack) if node.name in ("table", "html"))


def forget_closed(tree: Any) -> None:
    """Drops the formatting elements that the standard would open again. None is a marker."""
    tree.activeFormattingElements[:] = [e for e in tree.activeFormattingElements if e is None or e in tree.openElements]


def read(page: str) -> str:
    parser = html5lib.HTMLParser(namespaceHTMLElements=False)
    tree = parser.tree
    if sys.argv[1] == "departing":
        # Our two departures from the standard: nothing is opened again, or moved out of a table.
        tree.reconstructActiveFormattingElements = lambda: forget_closed(tree)
        tree.getTableMisnestedNodePosition = lambda: (end_of(tree.openElements), None)
        tree.elementClass.insertBefore = lambda parent, node, _: parent.appendChild(node)
    return "".join(prose(parser.parse(page, scripting=True), False))


json.dump([read(page) for page in json.load(sys.stdin)], sys.stdout)
