# Symbols in, formulas out: the end moments are wL²/12.
title: Fixed beam under a uniform load
symbols: [w, L]
spans: [L]
supports: {A: fixed, B: fixed}
loads:
  - {member: AB, udl: w}
