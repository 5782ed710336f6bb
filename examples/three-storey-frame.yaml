title: Three-storey frame under wind
joints:
  {A: [0, 0], B: [6, 0], C: [14, 0], D: [0, 4], E: [6, 4], F: [14, 4],
   G: [0, 7], H: [6, 7], J: [14, 7], K: [0, 10], L: [6, 10], M: [14, 10]}
members:
  {AD: EI, BE: EI, CF: EI, DG: EI, EH: EI, FJ: EI, GK: EI, HL: EI, JM: EI,
   DE: 3EI, EF: 4EI, GH: 3EI, HJ: 4EI, KL: 3EI, LM: 4EI}
supports: {A: fixed, B: fixed, C: fixed}
loads:
  - {joint: D, point: 30, direction: right}
  - {joint: G, point: 24, direction: right}
  - {joint: K, point: 12, direction: right}
