title: Cantilever truss held by a stay
given: {EA: 200000}
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [0, 3], E: [4, 3], F: [0, 6]}
members: {AB: EA, BC: EA, DE: EA, BD: EA, BE: EA, CE: EA, EF: {EA: EA/4, cable: true}}
supports: {A: pin, D: pin, F: pin}
loads:
  - {joint: B, point: 30}
  - {joint: C, point: 45}
