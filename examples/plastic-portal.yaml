# Solve it with -m plastic.
title: Collapse of a portal frame
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: {AB: {Mp: Mp}, BC: {Mp: 2Mp}, CD: {Mp: Mp}}
supports: {A: fixed, D: pin}
loads:
  - {member: BC, udl: 20}
  - {joint: B, point: 40, direction: right}
