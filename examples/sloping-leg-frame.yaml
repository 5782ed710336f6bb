# As the frame sways, the sloping leg makes B drop, so the beam's chord turns too.
title: Frame with a sloping leg
joints: {A: [0, 0], B: [3, 4], C: [9, 4], D: [9, 0]}
members: {AB: EI, BC: 2EI, CD: EI}
supports: {A: fixed, D: fixed}
loads:
  - {member: BC, udl: 18}
  - {joint: B, point: 45, direction: right}
