# A different kind of load on each span: uniform, point, triangular, partial and a couple.
title: Five-span beam under mixed loads
spans: [5, 6, 6, 8, 4]
members: {DE: 2EI}
supports: {A: fixed, B: roller, C: roller, D: roller, E: roller, F: roller}
loads:
  - {member: AB, udl: 12}
  - {member: BC, point: 54, at: 2}
  - {member: CD, linear: [0, 20]}
  - {member: DE, udl: 15, from: 2, to: 6}
  - {member: EF, moment: 32, at: 1, direction: clockwise}
