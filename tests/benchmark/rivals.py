"""The overhang beam in two other programs, with its diagrams saved: python rivals.py NAME FOLDER"""

import sys

import matplotlib

matplotlib.use("Agg")


def by_anastruct(folder):
    from anastruct import SystemElements

    beam = SystemElements()
    places = [0, 2.25, 4.5, 5.75, 8.25, 12, 13.5]
    for index, rigidity in enumerate([1.7, 1.7, 1.3, 1.3, 1.1, 1.1]):
        beam.add_element([[places[index], 0], [places[index + 1], 0]], EI=1e4 * rigidity)
    beam.add_support_hinged(1)
    for node in (3, 5, 6):
        beam.add_support_roll(node)
    for node, force in ((2, 120), (4, 140), (7, 40)):
        beam.point_load(node, Fy=-force)
    beam.q_load(-220 / 3.75, 5)
    beam.solve()
    for name in ("shear_force", "bending_moment", "displacement"):
        getattr(beam, f"show_{name}")(show=False).savefig(f"{folder}/{name}.png")


def by_pycba(folder):
    import pycba
    from matplotlib import pyplot

    loads = [[1, 2, 120, 2.25], [2, 2, 140, 1.25], [3, 1, 220 / 3.75], [4, 2, 40, 1.5]]
    beam = pycba.BeamAnalysis(
        [4.5, 3.75, 3.75, 1.5], [1.7e4, 1.3e4, 1.1e4, 1.1e4], [-1, 0] * 4 + [0, 0], loads
    )
    beam.analyze()
    beam.plot_results()
    pyplot.savefig(f"{folder}/results.png")


if __name__ == "__main__":
    {"anastruct": by_anastruct, "pycba": by_pycba}[sys.argv[1]](sys.argv[2])
