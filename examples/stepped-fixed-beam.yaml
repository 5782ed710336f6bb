# B has no support: it marks the change of section, and both deflects and turns.
# Problem from D. Menon, Advanced Structural Analysis (NPTEL), lectures 27 and 29.
title: Fixed beam with a step in section
given: {EI: 80000}
spans: [10, 10]
supports: {A: fixed, C: fixed}
members: {AB: 2EI, BC: EI}
loads:
  - {member: AB, point: 100, at: 5}
  - {member: BC, udl: 10}
  - {joint: B, moment: 30, direction: clockwise}
