format: 1
title: Piston gauge
description: >-
  The pressure standard behind every tank pressure, at 100 kPa. The paper gives the relative uncertainties of area and
  load but not their values; these are assumed, and no result depends on them.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.1

geometry:
  A:
    description: Effective area of the piston
    value: 336 mm^2
    uncertainty:
      calibration: {u: 12 ppm, evidence: Wright 2003 Table A1}
      thermal_expansion: {u: 6 ppm, description: For 0.2 K, evidence: Wright 2003 Table A1}

inputs:
  m:
    description: Mass of the piston and its load
    value: 3.428218 kg
    uncertainty:
      calibration: {u: 1 ppm, evidence: Wright 2003 Table A1}
      buoyancy: {u: 0 ppm, description: The load is in vacuum, evidence: Wright 2003 Table A1}
  g:
    description: Local acceleration of free fall
    value: 9.801011 m/s^2
    uncertainty:
      survey: {u: 0.000002 m/s^2, evidence: Wright 2003 Table A1}
  P_bell:
    description: Residual pressure under the bell jar
    value: 0 Pa
    uncertainty:
      vacuum_gauge: {u: 1 Pa, evidence: Wright 2003 Table A1}

equations:
  P:
    description: Absolute pressure under the piston
    is: m * g / A + P_bell
    unit: kPa

published: {file: piston-gauge.published.yaml}
