title: Simply supported beam
spans: [8]
supports: {A: pin, B: roller}
given: {EI: 40000}
loads:
  - {member: AB, udl: 6}
  - {member: AB, point: 24, at: 2}
ask: {at: 5, deflection: AB@mid}
