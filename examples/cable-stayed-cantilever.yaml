title: Cantilever held up by a cable
joints: {A: [0, 0], B: [4, 0], C: [0, 3]}
members: {AB: {EI: 20000, EA: 8e5}, BC: {EA: 25000, cable: true}}
supports: {A: fixed, C: pin}
loads:
  - {member: AB, udl: 12}
