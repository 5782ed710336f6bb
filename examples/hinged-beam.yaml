# The hinge at B passes shear but no moment.
title: Continuous beam with an internal hinge
spans: [4, 2, 6]
supports: {A: fixed, C: roller, D: roller}
hinges: [B]
loads:
  - {member: AB, udl: 12}
  - {joint: B, point: 20}
  - {member: CD, point: 48, at: 3}
