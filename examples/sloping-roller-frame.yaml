# The roller at C runs on a 45° slope, so C rises as the frame sways to the right.
title: Frame on a sloping roller
joints: {A: [0, 0], B: [0, 4], C: [6, 4]}
members: {AB: EI, BC: 2EI}
supports: {A: fixed, C: {type: roller, angle: 45}}
loads:
  - {member: BC, udl: 10}
  - {joint: B, point: 12, direction: right}
