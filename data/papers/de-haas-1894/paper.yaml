label: de Haas 1894
authors: M. de Haas
title: The viscosity of methyl chloride
tables:
  viscosity:
    title: Viscosity of methyl chloride
    columns:
      temperature: {label: Temperature, unit: °C, exact: true}
      uncorrected: {label: Uncorrected, unit: 10⁻⁶ P}
      correction: {label: Correction, unit: 10⁻⁷ P}
      corrected: {label: Corrected, unit: 10⁻⁶ P}
