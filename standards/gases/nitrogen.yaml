format: 1
title: Nitrogen
substance: Nitrogen
description: >-
  Density of nitrogen of 99.998 % purity or better, from 270 K to 330 K.
  The uncertainty is that at 100 kPa: it errs on the safe side below, and is too small at several atmospheres.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.3

uses:
  virial: virial.yaml

inputs:
  M:
    description: Molar mass of nitrogen
    value: 28.01348 g/mol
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
    description: Mass density, with the virial coefficients of Eqs. (A6) and (A7)
    args: {P: Pa, T: K}
    where:
      t: T / 1[K]
      B: (-131.21 + 0.65125*t - 7.636e-4*t^2) * 1[cm^3/mol]
      C: (3454.2 - 11.35*t + 0.015*t^2) * 1[cm^6/mol^2]
    returns: M * virial.molar_density(P, T, B, C) / Z_ratio
