# A beam that cannot bend leaves the sway as the only unknown.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 9.
title: Fixed portal with a rigid beam
symbols: [P, L, h]
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
supports: {A: fixed, D: fixed}
members: {AB: EI, BC: rigid, CD: EI}
loads:
  - {joint: B, point: P, direction: right}
