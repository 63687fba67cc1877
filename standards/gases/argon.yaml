format: 1
title: Argon
substance: Argon
description: >-
  Density of argon of 99.999 % purity, from 270 K to 330 K.
  The uncertainty is that at 100 kPa: it errs on the safe side below, and is too small at several atmospheres.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.3
  - Tegeler, Span and Wagner, J. Phys. Chem. Ref. Data 28, 779 (1999)

uses:
  virial: virial.yaml

inputs:
  M:
    description: Molar mass of argon
    value: 39.94800 g/mol
    uncertainty:
      purity: {u: 1 ppm, evidence: Wright 2003 Sec. 6.3.3}
  Z_ratio:
    description: True compressibility factor over that of the virial equation
    value: 1
    uncertainty:
      data: {u: 10 ppm of value, evidence: Wright 2003 Table A5}
      impurities: {u: 1 ppm of value, evidence: Wright 2003 Table A5}
      fit_residuals: {u: 0 ppm of value, evidence: Wright 2003 Table A5}

functions:
  density:
    description: Mass density. Wright prints no coefficients for argon; these are fitted to Tegeler's equation.
    args: {P: Pa, T: K}
    where:
      t: T / 1[K]
      B: (-147.832 + 0.68210*t - 7.9976e-4*t^2) * 1[cm^3/mol]
      C: (3391.5 - 12.784*t + 0.016667*t^2) * 1[cm^6/mol^2]
    returns: M * virial.molar_density(P, T, B, C) / Z_ratio
