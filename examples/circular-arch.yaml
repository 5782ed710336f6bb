title: Two-hinged semicircular arch
spans: [12]
members: {AB: {EI: EI, rise: 6, shape: circular}}
supports: {A: pin, B: pin}
loads:
  - {member: AB, point: 80, at: 3}
