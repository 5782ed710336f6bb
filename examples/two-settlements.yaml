# Two supports settle by different amounts under spans of different stiffness.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 14.
title: Three-span beam with two settling supports
given: {EI: 80000}
spans: [4.5, 3.75, 3.75]
supports: {A: pin, B: roller, C: roller, D: roller}
members: {AB: 1.7 EI, BC: 1.3 EI, CD: 1.1 EI}
loads:
  - {joint: B, settlement: 5 mm}
  - {joint: C, settlement: 10 mm}
