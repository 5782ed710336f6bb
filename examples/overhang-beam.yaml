# An overhang and two simple ends bring six unknown movements down to two.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lecture 14.
title: Three-span beam with an overhang
spans: [4.5, 3.75, 3.75, 1.5]
supports: {A: pin, B: roller, C: roller, D: roller}
members: {AB: 1.7 EI, BC: 1.3 EI, CD: 1.1 EI, DE: 1.1 EI}
loads:
  - {member: AB, point: 120, at: 2.25}
  - {member: BC, point: 140, at: 1.25}
  - {member: CD, udl: 220/3.75}
  - {joint: E, point: 40}
