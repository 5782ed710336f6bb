# Each floor has a sway of its own, and a storey-shear equation to go with it.
title: Two-storey frame under floor loads and wind
joints: {A: [0, 0], B: [0, 4], C: [0, 7], D: [6, 7], E: [6, 4], F: [6, 0]}
members: {AB: EI, BC: EI, CD: 1.5EI, BE: 2EI, DE: EI, EF: EI}
supports: {A: fixed, F: fixed}
loads:
  - {member: BE, udl: 24}
  - {member: CD, udl: 16}
  - {joint: B, point: 30, direction: right}
  - {joint: C, point: 15, direction: right}
