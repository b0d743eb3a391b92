label: Kamerlingh Onnes 1894
authors: H. Kamerlingh Onnes
title: Viscosity in corresponding states
question: Do all fluids have the same viscosity, once each is put on its own scale?
builds_on: [de-haas-1894]
tables:
  comparison:
    title: Carbon dioxide and methyl chloride at corresponding temperatures
    columns:
      temperature_c: {label: CO₂ temperature, unit: °C, exact: true}
      temperature_m: {label: CH₃Cl temperature, unit: °C}
      viscosity_c: {label: CO₂ viscosity, unit: water = 100}
      viscosity_m: {label: CH₃Cl viscosity, unit: water = 100}
      reduced_c: {label: CO₂ over its scale}
      reduced_m: {label: CH₃Cl over its scale}
