# The guided support at C stands for the cut on the line of symmetry.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 14, example 2.
title: Half of a symmetric continuous beam
spans: [4, 2]
supports: {A: fixed, B: roller, C: guided}
loads:
  - {member: AB, udl: 15}
  - {member: BC, point: 80, at: 0.5}
