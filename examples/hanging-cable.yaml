title: Cable with two hanging loads, between supports at different levels
joints: {A: [0, 0], B: [18, 3]}
members: {AB: {cable: true, sag: 4, sag_at: 6}}
supports: {A: pin, B: pin}
loads:
  - {member: AB, point: 30, at: 6}
  - {member: AB, point: 12, at: 12}
