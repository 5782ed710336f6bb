# A rotational spring joins BC to the joint B, so less moment passes over the support.
title: Two-span beam with a semi-rigid connection
spans: [4, 6]
supports: {A: fixed, B: roller, C: fixed}
members: {AB: 20000, BC: 20000}
hinges: {BC: {kr: 10000}}
loads:
  - {member: BC, udl: 14}
