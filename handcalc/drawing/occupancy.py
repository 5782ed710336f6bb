"""What is already on the page, in a grid, so that asking about one place looks only at its neighbours."""

from collections import defaultdict

from handcalc.drawing.geometry import Box

_CELL = 48.0

# Left, bottom, right and top, then for a line one of its points and its run; a box has no run.
_Obstacle = tuple[float, float, float, float, complex, complex]


class Occupancy:
    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[_Obstacle]] = defaultdict(list)

    def add_box(self, box: Box) -> None:
        self._add((*box, 0j, 0j))

    def add_line(self, start: complex, stop: complex) -> None:
        left, right = (start.real, stop.real) if start.real < stop.real else (stop.real, start.real)
        bottom, top = (start.imag, stop.imag) if start.imag < stop.imag else (stop.imag, start.imag)
        self._add((left, bottom, right, top, start, stop - start))

    def _add(self, obstacle: _Obstacle) -> None:
        for column in range(int(obstacle[0] // _CELL), int(obstacle[2] // _CELL) + 1):
            for row in range(int(obstacle[1] // _CELL), int(obstacle[3] // _CELL) + 1):
                self._cells[column, row].append(obstacle)

    def is_free(self, box: Box) -> bool:
        left, bottom, right, top = box
        for column in range(int(left // _CELL), int(right // _CELL) + 1):
            for row in range(int(bottom // _CELL), int(top // _CELL) + 1):
                for x0, y0, x1, y1, point, run in self._cells.get((column, row), ()):
                    if x0 < right and x1 > left and y0 < top and y1 > bottom and _cuts(point, run, box):
                        return False
        return True

    def is_clear(self, start: complex, stop: complex, margin: float) -> bool:
        return self._first_blocked(start, stop, margin) is None

    def free_run(self, start: complex, stop: complex, margin: float) -> float:
        """How far one can go from `start` towards `stop` before coming within `margin` of something."""
        blocked = self._first_blocked(start, stop, margin)
        return abs((stop if blocked is None else blocked) - start)

    def _first_blocked(self, start: complex, stop: complex, margin: float) -> complex | None:
        middle, run = (start + stop) / 2, stop - start
        if self.is_free(Box.centred(middle, abs(run.real) + 2 * margin, abs(run.imag) + 2 * margin)):
            return None
        if abs(run) < 3:
            return start
        blocked = self._first_blocked(start, middle, margin)
        return self._first_blocked(middle, stop, margin) if blocked is None else blocked


def _cuts(point: complex, run: complex, box: Box) -> bool:
    """Whether the box has corners on both sides of the line."""
    offset = box.centre - point
    reach = abs(run.real) * box.height + abs(run.imag) * box.width
    return 2 * abs(run.real * offset.imag - run.imag * offset.real) <= reach
