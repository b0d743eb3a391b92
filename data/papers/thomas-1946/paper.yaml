label: Thomas 1946
authors: L. H. Thomas
title: Viscosity of associated liquids
question: What equation suits alcohols and water?
tables:
  dimethylbutanol:
    title: η√v of 2,2-dimethyl-1-butanol
    columns:
      temperature: {label: Temperature, unit: °C, exact: true}
      calculated: {label: Calculated, unit: mP √(cm³/g)}
      measured: {label: Measured, unit: mP √(cm³/g)}
  substances:
    title: Constants of equation 3, under today's names
    show_rows: true
    columns:
      name: {label: Printed name, words: true}
      footnote: {label: Footnote, words: true}
      B: {label: B, unit: K}
      D: {label: D, unit: K}
      A: {label: A}
      minus_log_C: {label: −log₁₀ C}
      mean_error: {label: Mean error, unit: "%"}
      lowest: {label: Lowest viscosity, unit: mP}
      highest: {label: Highest viscosity, unit: mP}
