title: Fixed arch with a load at its quarter point
spans: [24]
members: {AB: {EI: EI, rise: 6}}
supports: {A: fixed, B: fixed}
loads:
  - {member: AB, point: 80, at: 6}
