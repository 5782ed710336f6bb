# The haunches stiffen the beam over B, which draws moment there from the spans.
title: Two spans, haunched over the middle support
spans: [8, 8]
supports: {A: fixed, B: roller, C: roller}
members:
  AB: {EI: EI, haunch: {end: B, length: 2, depth: 2, shape: straight}}
  BC: {EI: EI, haunch: {end: B, length: 2, depth: 2, shape: straight}}
loads:
  - {member: AB, udl: 24}
  - {member: BC, point: 150, at: 4}
