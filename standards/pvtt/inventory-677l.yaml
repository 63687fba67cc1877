format: 1
title: Inventory volume of the 677 L system
description: >-
  The volume expansion method: gas from the large tank is let into the evacuated inventory. The pressures are not
  printed. They are inferred from Table A16, where 0.3 Pa is 1039 ppm of the step and 0.5 cm³ is 526 ppm of the volume.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 2.3.2 and 6.8

uses:
  nitrogen: ../gases/nitrogen.yaml
  known: tank-677l.yaml

geometry:
  V_extra:
    description: Correction for tubing and valves; only its uncertainty is printed
    value: 0 cm^3
    uncertainty:
      liquid_transfer: {u: 0.5 cm^3, evidence: Wright 2003 Table A16}

inputs:
  T: {description: Bath temperature, value: 296.5 K}
  P_end: {description: Pressure in both volumes after the expansion, value: 205.72 kPa}
  dP:
    description: Fall of pressure in the known volume
    value: 288.74 Pa
    uncertainty:
      step: {u: 0.3 Pa, description: Checked against the piston gauge, evidence: Wright 2003 Sec. 6.8}

equations:
  rho_lost:
    description: Fall of density in the known volume
    is: nitrogen.density(P_end + dP, T) - nitrogen.density(P_end, T)
    unit: g/cm^3
  rho_gained:
    description: Rise of density in the evacuated volume
    is: nitrogen.density(P_end, T)
    unit: g/cm^3
    uncertainty:
      measurement: {u: 120 ppm, description: Mostly of pressure, evidence: Wright 2003 Table A16}
  V:
    description: Inventory volume of the 677 L system, Eq. (7)
    is: known.V * rho_lost / rho_gained - V_extra
    unit: cm^3
    uncertainty:
      repeatability: {u: 0.76 cm^3, type: A, evidence: Wright 2003 Table A16}

cases:
  shared-sources:
    uses:
      known: {case: shared-sources}

published: {file: inventory-677l.published.yaml}
