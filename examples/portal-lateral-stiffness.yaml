# The sway of a portal, in terms of the rigidities of its beam and columns.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 9.
title: Pinned portal under a side load
symbols: [P, L, h, EI_b, EI_c]
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
supports: {A: pin, D: pin}
members: {AB: EI_c, BC: EI_b, CD: EI_c}
loads:
  - {joint: B, point: P, direction: right}
