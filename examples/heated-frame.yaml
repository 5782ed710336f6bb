# The beam grows longer and, being warmer on top, tries to curve. The columns resist both.
title: Portal frame whose beam is heated by the sun
given: {E: 30 GPa, I: 2e9 mm^4}
joints: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
members: {AB: I, BC: 2I, CD: I}
supports: {A: fixed, D: pin}
loads:
  - {member: BC, temperature: {top: 35, bottom: 15}, alpha: 1e-5, depth: 500 mm}
