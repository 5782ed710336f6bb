title: Three-hinged frame
joints: {A: [0, 0], B: [0, 4], C: [3, 4], D: [6, 4], E: [6, 0]}
members: [AB, BC, CD, DE]
supports: {A: pin, E: pin}
hinges: [C]
loads:
  - {member: BD, udl: 16}
  - {joint: B, point: 12, direction: right}
