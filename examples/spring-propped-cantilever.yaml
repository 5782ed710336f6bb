# How much of the load a spring takes, in terms of its stiffness k.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 9.
title: Cantilever on a spring
symbols: [P, L, k]
spans: [L]
supports: {A: fixed, B: {ky: k}}
loads:
  - {member: AB, point: P, at: L/2}
