# Short, deep spans deform in shear as well as in bending, which lowers the support moments.
title: Two-span beam with shear deformation
given: {EI: 90000, GA: 240000}
spans: [3, 4]
members:
  AB: {EI: EI, GA: GA}
  BC: {EI: EI, GA: GA}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, point: 150, at: 1}
  - {member: BC, udl: 60}
