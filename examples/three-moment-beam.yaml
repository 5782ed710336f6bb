title: A continuous beam with a fixed end and an overhang
method: three-moment
spans: [6, 5, 1.5]
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, udl: 20}
  - {member: BC, point: 60, at: 2}
  - {joint: D, point: 16}
