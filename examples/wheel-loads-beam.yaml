title: Two wheel loads crossing a girder
spans: [12]
supports: {A: pin, B: roller}
loads:
  - {member: AB, udl: 2}
moving: {axles: [50, 30], spacing: [2.5]}
ask: {influence: moment at 4}
