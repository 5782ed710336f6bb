# No load at all: the moments come from the settlement of B, so EI needs a value.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 14.
title: Two-span beam with a settling middle support
given: {EI: 80000}
spans: [4, 2]
supports: {A: fixed, B: roller, C: roller}
loads:
  - {joint: B, settlement: 6 mm}
