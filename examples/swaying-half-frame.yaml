# The frame sways, but statics gives the shear in its column.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 14, example 4.
title: Half frame that sways under a joint moment
joints: {A: [0, 0], B: [0, 4], C: [3, 4]}
supports: {A: fixed, C: roller}
members: {AB: EI, BC: 2EI}
loads:
  - {joint: B, moment: 50, direction: clockwise}
