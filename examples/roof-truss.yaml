title: Roof truss
kind: truss
joints: {A: [0, 0], B: [4, 3], C: [8, 6], D: [12, 3], E: [16, 0], F: [4, 0], G: [8, 0], H: [12, 0]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, BG, DG]
supports: {A: pin, E: roller}
loads:
  - {joint: B, point: 24}
  - {joint: C, point: 18}
  - {joint: H, point: 12}
