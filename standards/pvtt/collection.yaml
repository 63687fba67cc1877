format: 1
title: One PVTt collection
description: >-
  A steady flow is diverted into the tank for a measured time. At each diversion both valves are briefly shut, and the
  inventory, the pipework between venturi and valves, fills quickly. The collection starts and stops at the same
  inventory pressure, so the inventory's change of mass is taken as zero, and only its uncertainty is kept. The volumes
  and flows here are the large system's.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 2.2, 6.5 and 6.8

extends: tank-density.yaml

uses:
  inventory: {file: inventory-677l.yaml, independent: true}

standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}

settings:
  flow: {description: Flow set at the venturi, value: 200 slm}

inputs:
  flow_max: {description: Flow at which the inventory's errors are stated, value: 2000 slm}
  sample_period: {description: Of the 3000 Hz record of each diversion, value: 0.33 ms}
  # The match pressure is not printed. The densities of Table A18 imply 130 kPa and 129 kPa; this is their mean.
  P_I_stated: {description: Inventory pressure at which the paper states the uncertainty of its mass, value: 129.5 kPa}
  T_I_stated: {description: Inventory temperature at which it does so, value: 297 K}

sensors:
  counter:
    description: HP 53131A, gated by the valves
    correlated:
      time_base: {u: 0.01 ms, evidence: Wright 2003 Table A8}
  recorder:
    description: Record of the inventory pressure and the valve triggers
    range: [0 s, 10 s]  # a negative time puts the match before the valve had shut
    uncorrelated:
      trigger_edge:
        description: The edge falls between two samples. The paper takes the whole period as the half-width.
        half_width: sample_period
        distribution: rectangular
        evidence: Wright 2003 Table A8
  # Spatial errors are taken to grow as the flow does, and stagnation errors as its square.
  inventory_transducer:
    description: Heise HPO
    range: [-2 kPa, 700 kPa]  # open to the evacuated tank, it may read below zero by its calibration error
    correlated:
      calibration: {u: 0.30 kPa, evidence: Wright 2003 Table A14}
      lag: {u: 0 kPa, description: It is the offset P_lag and has no spread, evidence: Wright 2003 Table A14}
      stagnation: {u: "0.071[kPa] * load^2", evidence: Wright 2003 Table A14}
    uncorrelated:
      repeatability: {u: 0.03 kPa, type: A, evidence: Wright 2003 Table A14}
      spatial:
        description: Table A14 has 3 kPa at 100 kPa, and Table A18 carries it forward as 3 %
        u: 0.03 * load of reading
        evidence: Wright 2003 Table A14
  inventory_thermocouple:
    correlated:
      calibration: {u: 100 mK, evidence: Wright 2003 Table A15}
      lag: {u: 0 K, description: It is the offset T_lag and has no spread, evidence: Wright 2003 Table A15}
      stagnation: {u: "15[mK] * load^2", evidence: Wright 2003 Table A15}
    uncorrelated:
      repeatability: {u: 85 mK, type: A, evidence: Wright 2003 Table A15}
      spatial: {u: "9[K] * load", evidence: Wright 2003 Table A15}

readings:
  dt:
    description: Counter time, from the bypass valve's closing to the tank valve's
    sensor: counter
    nominal: tank.V * (rho_f - rho_i) / (flow * rho_std)
    unit: s
  dt_i: {description: From the start trigger to the match pressure, sensor: recorder, nominal: 40 ms}
  dt_f: {description: From the stop trigger to the match pressure, sensor: recorder, nominal: 40 ms}
  P_I_i: {description: Inventory pressure at the start, sensor: inventory_transducer, nominal: 129.5 kPa}
  P_I_f: {description: Inventory pressure at the stop, sensor: inventory_transducer, nominal: 129.5 kPa}
  T_I_i: {description: Inventory temperature at the start, sensor: inventory_thermocouple, nominal: 297 K}
  T_I_f: {description: Inventory temperature at the stop, sensor: inventory_thermocouple, nominal: 297 K}

functions:
  inventory_density:
    description: As in Eq. (A10), one compressibility factor serves for start and stop
    args: {P: Pa, T: K}
    returns: rho_std * (P / P_std) * (T_std / T)
  mismatch:
    description: >-
      Change of the inventory's mass between two densities, with their ratio carried to the paper's stated density. The
      paper tested the uncertainty that this gives at its real match pressures (Sec. 4), so it serves for any.
    args: {rho_start: kg/m^3, rho_stop: kg/m^3}
    returns: inventory.V * inventory_density(P_I_stated, T_I_stated) * log(rho_stop / rho_start)

equations:
  mdot:
    description: Mean mass flow during the collection, Eq. (2)
    is: (tank.V * (rho_f - rho_i) + dm_I) / t
    unit: g/s
    uncertainty:
      repeatability: {u: 20 ppm, type: A, evidence: Wright 2003 Tables 1 and 2}
  q:
    description: The same flow as a volume at standard conditions
    is: mdot / rho_std
    unit: slm
  t:
    description: Collection time, from one match pressure to the other
    is: dt + dt_f - dt_i
    unit: s
  dm_I:
    description: Change of mass in the inventory, taken as zero (Sec. 2.2.1)
    is: 0[g]
    unit: g
    uncertainty:
      cancellation: {from: dm_I_sensed}
  dm_I_sensed:
    description: The change that the lagging sensors suggest. Only its uncertainty is used.
    is: mismatch(rho_I_i, rho_I_f)
    unit: g
  # Both sensors trail a rising value, so they read low, and by the same amount at start and stop. That drops out of the
  # change of mass (Eq. A10). The offsets are taken to grow as the flow does.
  P_lag: {description: "How far the inventory's pressure is above its reading, Table A14", is: "135[kPa] * load", unit: kPa}
  T_lag: {description: "How far its temperature is above its reading, Table A15", is: "50[K] * load", unit: K}
  rho_I_i: {description: Inventory density at the start, is: "inventory_density(P_I_i, T_I_i)", unit: g/cm^3}
  rho_I_f: {description: Inventory density at the stop, is: "inventory_density(P_I_f, T_I_f)", unit: g/cm^3}
  rho_std: {description: Gas density at standard conditions, is: "gas.density(P_std, T_std)", unit: g/cm^3}
  load: {description: Fraction of the largest flow, is: q / flow_max}

cases:
  shared-sources:
    description: >-
      The volumes and the flow rest on one piston gauge, one thermistor calibration and one equation of state, whose errors
      then largely cancel. The sensors still drift in between.
    uses:
      tank: {case: shared-sources, independent: false}
      inventory: {case: shared-sources, independent: false}

published: {file: collection.published.yaml}
