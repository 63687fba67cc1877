format: 1
title: Volume of the 677 L tank
description: >-
  The gas gravimetric method: a weighed cylinder of nitrogen is let into the evacuated tank, and weighed again. Every
  other volume of the standard is measured against this one.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 2.3.1 and 6.6

uses:
  nitrogen: ../gases/nitrogen.yaml
  gauges: pressure-gauges.yaml
  bath: water-bath.yaml
  # The paper takes no credit for what the two weighings have in common.
  full: {file: weighing.yaml, case: full, independent: true}
  empty: {file: weighing.yaml, independent: true}

geometry:
  V_dry: {description: Part of the tank that is out of the water, value: 200 cm^3}
  V_extra:
    description: Tubing and valve attached only for this measurement
    value: 1 cm^3
    uncertainty:
      liquid_transfer: {u: 0.5 cm^3, evidence: Wright 2003 Table A12}

sensors:
  vacuum_gauge:
    description: At the pump's ultimate pressure, where Table A12 falls back on the maker's specification
    correlated:
      specification: {u: 10 % of reading, evidence: Wright 2003 Table A12}

readings:
  P_i: {description: Pressure of the evacuated tank, sensor: vacuum_gauge, nominal: 1 Pa}
  T_i:
    description: Temperature of the evacuated tank
    sensor: bath.thermistors
    nominal: 297 K
    uncertainty: &room
      room: {u: "bath.room_effect(V_dry, V)", evidence: Wright 2003 Sec. 6.2.1}
  P_f: {description: Pressure after the discharge, sensor: gauges.transducer, nominal: 55 kPa}
  T_f: {description: Temperature after the discharge, sensor: bath.thermistors, nominal: 297 K, uncertainty: *room}

equations:
  rho_i: {description: Gas density before the discharge, is: "nitrogen.density(P_i, T_i)", unit: g/cm^3}
  rho_f: {description: Gas density after the discharge, is: "nitrogen.density(P_f, T_f)", unit: g/cm^3}
  V:
    description: Volume of the 677 L tank, Eq. (4)
    is: (full.m - empty.m) / (rho_f - rho_i) - V_extra
    unit: L
    uncertainty:
      expansion: {u: 0 ppm, description: With pressure and temperature, evidence: Wright 2003 Table A12}
      repeatability:
        description: Standard deviation of six determinations, four with nitrogen and two with argon
        u: 16 ppm
        type: A
        dof: 5
        evidence: Wright 2003 Table A12

cases:
  shared-sources:
    description: Both weighings have the same reference masses, cylinder and formula for air
    uses:
      full: {independent: false}
      empty: {independent: false}

published: {file: tank-677l.published.yaml}
