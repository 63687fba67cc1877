format: 1
title: Weighing of the gas cylinder
description: >-
  Substitution against reference masses on a comparator, corrected for buoyancy. The cylinder is empty, except in case
  `full`. The indications are not printed. They are set here to give the 3820 g of Table A11, and a discharge that fills
  677 L to 55 kPa.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 2.3.1

extends: balance-room.yaml

uses:
  cylinder: cylinder-volume.yaml
  masses: reference-masses.yaml

geometry:
  dilation: {description: Growth of the cylinder under its own pressure, value: 0 cm^3}

inputs:
  S_cylinder: {description: Comparator indication for the cylinder, value: 3815.060 g}
  S_ref: {description: Comparator indication for the reference masses, value: 3815.000 g}

readings:
  m_ref: {description: Mass of the reference masses, sensor: masses.stack, nominal: 3815 g}

equations:
  m:
    description: Mass of the cylinder and its gas, Eq. (5)
    is: S_cylinder / S_ref * m_ref * (1 - rho_air / masses.rho) + rho_air * (cylinder.V + dilation)
    unit: g
    uncertainty:
      repeatability: {u: 2 mg, type: A, dof: 4, description: Five comparisons, evidence: Wright 2003 Table A11}

cases:
  full:
    description: Charged with nitrogen to 12.5 MPa, which swells the cylinder to 4709 cm³
    geometry: {dilation: 11.5 cm^3}
    inputs: {S_cylinder: 4237.555 g, S_ref: 4237.000 g}
    readings: {m_ref: 4237 g}

published: {file: weighing.published.yaml}
