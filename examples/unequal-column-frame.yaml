# For Kani's method (-m kani): the columns differ in height, and one stands on a pin.
title: Portal with unequal columns
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 1]}
members: {AB: EI, BC: 2EI, CD: EI}
supports: {A: fixed, D: pin}
loads:
  - {member: BC, udl: 20}
  - {member: AB, udl: 6, direction: right}
