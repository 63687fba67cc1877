format: 1
title: External volume of the weighing cylinder
description: >-
  Archimedes' principle. The cylinder is ballasted, and the water warmed or cooled until it neither sinks nor floats; it is
  then weighed in air. That weight is not printed, and is set here to give the printed 4697.5 cm³.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 2.3.1

extends: balance-room.yaml

inputs:
  m_in_air:
    description: Apparent mass of the ballasted cylinder in air
    value: 4680.054 g
    uncertainty:
      weighing: {u: 1 ppm, evidence: Wright 2003 Table A10}
  m_in_water:
    description: Its apparent mass in water
    value: 0 g
    uncertainty:
      neutral_point: {u: 0.14 g, description: Found within 0.2 K, evidence: Wright 2003 Table A10}
  rho_water:
    description: Density of distilled water at T_water
    value: 0.99746 g/cm^3
    uncertainty:
      correlation: {u: 2e-5 g/cm^3, description: With the thermometer, evidence: Wright 2003 Table A10}
  T_water: {description: Water temperature (assumed), value: 296.5 K}
  T_ref: {description: Temperature at which the volume is stated, value: 296.5 K}
  alpha: {description: Linear expansion of aluminium (handbook value), value: 23.1e-6 /K}

functions:
  swelling:
    description: Volume of the cylinder at T over that at T_ref
    args: {T: K}
    returns: 1 + 3 * alpha * (T - T_ref)

equations:
  V:
    description: External volume of the empty cylinder, Eq. (6)
    is: (m_in_air - m_in_water) / (rho_water * swelling(T_water) - rho_air * swelling(T_room))
    unit: cm^3
    uncertainty:
      expansion: {u: 0.0938 cm^3, description: With temperature and pressure, evidence: Wright 2003 Table A10}
      repeatability: {u: 30 ppm, type: A, evidence: Wright 2003 Table A10}

published: {file: cylinder-volume.published.yaml}
