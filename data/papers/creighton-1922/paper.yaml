label: Creighton 1922
authors: H. J. M. Creighton
title: Fluidity and temperature
question: Can one liquid's viscosity be worked out from another's?
tables:
  I:
    title: Table I. Methanol (A) from water (B)
    columns: &columns
      fluidity: {label: Fluidity observed, unit: rhe}
      temperature_a: {label: Temperature of A, unit: K}
      temperature_b: {label: Temperature of B, unit: K}
      ratio: {label: Ratio}
      temperature_calc: {label: Temperature of A calculated, unit: K}
      fluidity_calc: {label: Fluidity calculated, unit: rhe}
      difference: {label: Difference, unit: rhe}
      starred: {label: Star, words: true}
  II:
    title: Table II. Octane (A) from benzene (B)
    columns: *columns
