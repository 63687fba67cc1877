format: 1
title: Volume of the 34 L tank
description: >-
  The volume expansion method: gas from the large tank and its inventory is let into the evacuated small tank. The
  pressures are not printed. The final one is inferred from Table A13, and the step is set to give 34 L.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 2.3.2 and 6.7

uses:
  nitrogen: ../gases/nitrogen.yaml
  known: tank-677l.yaml
  known_inventory: inventory-677l.yaml

geometry:
  V_dry:
    description: Part of the tank that is out of the water, inferred from the 1.2 mK of Table A4
    value: 40.8 cm^3
  V_extra:
    description: Correction for tubing and valves; only its uncertainty is printed
    value: 0 cm^3
    uncertainty:
      liquid_transfer: {u: 0.5 cm^3, evidence: Wright 2003 Table A13}

inputs:
  T: {description: Bath temperature, value: 296.5 K}
  P_end: {description: Pressure in both volumes after the expansion, value: 152 kPa}
  dP:
    description: Fall of pressure in the known volume
    value: 7620.47 Pa
    uncertainty:
      step: {u: 40 ppm, description: Printed for the fall of density, evidence: Wright 2003 Table A13}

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
      measurement: {u: 65 ppm, description: Mostly of pressure, evidence: Wright 2003 Table A13}
  V:
    description: Volume of the 34 L tank, Eq. (7)
    is: (known.V + known_inventory.V) * rho_lost / rho_gained - V_extra
    unit: L
    uncertainty:
      repeatability: {u: 1.58 cm^3, type: A, dof: 12, evidence: Wright 2003 Table A13}

cases:
  shared-sources:
    uses:
      known: {case: shared-sources}
      known_inventory: {case: shared-sources}

published: {file: tank-34l.published.yaml}
