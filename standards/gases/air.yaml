format: 1
title: Dried compressed air
substance: Air
description: >-
  Density of air from a refrigeration dryer, with a water mole fraction of 0.0010 ± 0.0005, from 270 K to 330 K.
  The uncertainty is that at 100 kPa: it errs on the safe side below, and is too small at several atmospheres.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.3

uses:
  virial: virial.yaml

inputs:
  M:
    description: Molar mass of air
    value: 28.9537 g/mol
    uncertainty:
      water_content: {u: 190 ppm, evidence: Wright 2003 Sec. 6.3.3}
  Z_ratio:
    description: True compressibility factor over that of the virial equation
    value: 1
    uncertainty:
      data: {u: 10 ppm of value, evidence: Wright 2003 Table A5}
      impurities: {u: 1 ppm of value, evidence: Wright 2003 Table A5}
      fit_residuals: {u: 0 ppm of value, evidence: Wright 2003 Table A5}

functions:
  density:
    description: Mass density, with the virial coefficients of Eqs. (A8) and (A9)
    args: {P: Pa, T: K}
    where:
      t: T / 1[K]
      B: (-137.06 + 0.66785*t - 7.833e-4*t^2) * 1[cm^3/mol]
      C: (3528.9 - 12.40*t + 0.016*t^2) * 1[cm^6/mol^2]
    returns: M * virial.molar_density(P, T, B, C) / Z_ratio
