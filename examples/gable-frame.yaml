# The eaves can move apart as well as sideways. The snow is measured per metre of plan.
title: Gable frame under snow and wind
joints: {A: [0, 0], B: [0, 4], C: [6, 6.5], D: [12, 4], E: [12, 0]}
members: [AB, BC, CD, DE]
supports: {A: pin, E: pin}
loads:
  - {member: BC, udl: 8, per: projection}
  - {member: CD, udl: 8, per: projection}
  - {member: AB, udl: 3, direction: right}
