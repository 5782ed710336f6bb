# After D. Menon, Advanced Structural Analysis (NPTEL), lecture 9.
title: Main beam on two cross beams
kind: grid
joints: {A: [0, 5], B: [5, 5], C: [10, 5], D: [15, 5], E: [5, 0], F: [5, 10], G: [10, 0], H: [10, 10]}
members: [AB, BC, CD, EB, BF, GC, CH]
supports: {A: pin, D: pin, E: pin, F: pin, G: pin, H: pin}
loads:
  - {member: BC, udl: 100/5}
