title: Truss with both diagonals
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: {AB: EA, BC: EA, CD: EA, AD: EA, AC: 2EA, BD: 2EA}
supports: {A: pin, D: roller}
loads:
  - {joint: B, point: 40, direction: right}
  - {joint: C, point: 60}
