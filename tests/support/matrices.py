"""Reads matrices back from the JSON, as printed."""

import numpy

from tests.support.lines import blocks_of, calculate


def printed_matrices(document, name, **values):
    """The last matrix of each line of this name, times any factor before it, with EI taken as 1."""
    found = []
    for block in blocks_of(document.to_dict(), "matrix-equation"):
        if name in block["names"]:
            *_, before, matrix = [{"type": "sign"}, *block["parts"]]
            names = {"EI": 1, "EA": 1} | values
            scale = calculate(before["expression"], names)[0] if before["type"] == "formula" else 1
            found.append(
                scale * numpy.array([[calculate(e, names)[0] for e in row] for row in matrix["rows"]])
            )
    return found
