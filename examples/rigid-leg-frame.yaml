# The rigid leg ties the movement and rotation of C to the sway.
# Problem from P. Banerjee, Structural Analysis II (NPTEL), lecture 34.
title: Frame with a rigid sloping leg
joints: {A: [0, 0], B: [0, 4], C: [4, 4], D: [7, 0]}
supports: {A: fixed, D: pin}
members: {AB: EI, BC: EI, CD: rigid}
loads:
  - {member: BC, point: 100, at: 2}
