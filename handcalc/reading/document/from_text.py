"""YAML or JSON text to a tree."""

from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from typing import Any

import yaml

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading.document import commas
from handcalc.reading.document.decoding import lines_of
from handcalc.reading.document.syntax_errors import check_equals_sign, explained
from handcalc.reading.document.tree import Budget, Items, Node, Scalar, quoted, table
from handcalc.reading.document.typing_habits import as_yaml

_PLAIN_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")}


class _Composer(yaml.BaseLoader):
    def __init__(self, text: str, file: str | None) -> None:
        super().__init__(text)
        self._file, self._budget, self._depth = file, Budget(), 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self._budget.spend(self._depth, Place(self._file, self.line + 1))
        self._depth += 1
        node = super().compose_node(parent, index)
        self._depth -= 1
        return node


def tree_from_text(text: str, file: str | None, prose_keys: Collection[str] = ()) -> Node:
    return _parsed(text, file, tuple(prose_keys))


# The workbench reads each text for its drawing, its forms and its solution.
@lru_cache(maxsize=2)
def _parsed(text: str, file: str | None, prose_keys: tuple[str, ...]) -> Node:
    lines = lines_of(text, file)
    try:
        return _tree(as_yaml(lines, prose_keys, tab_width=4), file, prose_keys)
    except HandcalcError:
        # Tabs mixed with spaces line up only at the width that their editor showed.
        for width in (2, 8) if "\t" in text else ():
            with suppress(HandcalcError):
                return _tree(as_yaml(lines, prose_keys, width), file, prose_keys)
        raise


def _tree(text: str, file: str | None, prose_keys: Collection[str]) -> Node:
    composer, documents = _Composer(text, file), []
    try:
        while composer.check_node():
            if (document := composer.get_node()) and document.value != "":
                documents.append(document)
    except yaml.MarkedYAMLError as error:
        raise explained(error, text, file) from None
    except (ValueError, OverflowError):
        cause, place = "A backslash in quotes starts no valid escape.", Place(file, composer.line + 1)
        raise HandcalcError(cause, "Use single quotes around the text.", place) from None
    if len(documents) > 1:
        place = Place(file, documents[1].start_mark.line + 1)
        raise HandcalcError("A second document starts here, after '---'.", "Give it its own file.", place)
    return _Converter(file, prose_keys).node(documents[0]) if documents else Scalar(Place(file), "")


class _Converter:
    def __init__(self, file: str | None, prose_keys: Collection[str]) -> None:
        self._file, self._prose_keys, self._budget = file, prose_keys, Budget()

    def node(self, node: yaml.Node, depth: int = 0, prose: bool = False) -> Node:
        place = Place(self._file, node.start_mark.line + 1)
        self._budget.spend(depth, place)
        if node.tag not in _PLAIN_TAGS:
            raise HandcalcError(f"The tag {quoted(node.tag)} has no meaning here.", "Take it out.", place)
        if isinstance(node, yaml.SequenceNode):
            tight = commas.check_list(node, self._file)
            items = tuple(self.node(item, depth + 1) for item in node.value)
            return Items(place, items, tight, commas.ends_in_comma(node))
        if isinstance(node, yaml.MappingNode):
            commas.check_table(node, self._file)
            return table(place, [self._entry(key, value, depth + 1) for key, value in node.value])
        assert isinstance(node, yaml.ScalarNode)
        return _scalar(node, place, prose)

    def _entry(self, key: yaml.Node, value: yaml.Node, depth: int) -> tuple[Node, Node]:
        name = self.node(key, depth)
        prose = isinstance(name, Scalar) and name.text.lower() in self._prose_keys
        return name, self.node(value, depth, prose)


def _scalar(node: yaml.ScalarNode, place: Place, prose: bool) -> Scalar:
    # YAML joins "- 6" and a "- 4" indented further into "6 - 4", which would read as 2.
    if not (prose or node.style) and node.end_mark.line > node.start_mark.line:
        check_equals_sign(node.value, place)
        cause = f"{quoted(node.value)} runs on from this line to the next."
        raise HandcalcError(cause, "Look for a missing comma or colon, or a line indented too far.", place)
    if not node.style and node.value in ("null", "~"):
        return Scalar(place, "")
    # JSON escapes a rare character as two halves, which PyYAML leaves apart.
    return Scalar(place, node.value.encode("utf-16", "surrogatepass").decode("utf-16", "replace").strip())
