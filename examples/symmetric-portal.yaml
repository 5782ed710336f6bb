# A symmetric frame under a symmetric load does not sway.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 14, example 3.
title: Symmetric portal frame under gravity load
joints: {A: [0, 0], B: [0, 4], D: [6, 4], E: [6, 0]}
supports: {A: fixed, E: fixed}
members: {AB: EI, BD: 2EI, DE: EI}
loads:
  - {member: BD, udl: 50}
  - {member: BD, point: 200, at: 3}
