title: Twin arches, with one of them loaded
symbols: [w, L, h]
spans: [L, L]
members: {AB: {EI: EI, rise: h}, BC: {EI: EI, rise: h}}
supports: {A: pin, B: roller, C: pin}
hinges: [B]
loads:
  - {member: AB, udl: w, per: projection}
