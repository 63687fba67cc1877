format: 1
title: Density of the liquid in the weigh tank
references: ["NIST Technical Note 1364 (1994), Tables E.5 and F.4"]

uses:
  n2: properties.yaml
  lab: electronics.yaml
  tank_barometer: {file: barometer.yaml, independent: true}

sensors:
  tank_pressure:
    range: [400 kPa, 760 kPa]
    correlated:
      fit: {u: 0.047 %, type: A, evidence: TN 1364 Table E.5}
      bourdon_gauge: 0.015 %
      datalogger: lab.datalogger of reading
      converter: 0.038 %
      barometer: {from: tank_barometer.P, relative: true}
    uncorrelated:
      dynamics: {u: 0.030 %, type: A}
  tank_thermometer:
    range: [80 K, 90 K]
    correlated:
      calibration: {u: 0.5 K, evidence: TN 1364 Table F.4}

readings:
  P9: {sensor: tank_pressure, nominal: 517 kPa, description: Mean tank pressure during the draft}
  # The paper gives no tank temperature. This one is chosen so that the ullage is as dense as Table 3 implies,
  # where 4 % of its density is 0.063 % of the mass.
  T13: {sensor: tank_thermometer, nominal: 86.93 K, description: Mean temperature of the collected liquid}

equations:
  rho_tank:
    description: Density of the collected liquid
    is: n2.liquid(P9, T13)
    unit: kg/m^3
    uncertainty:
      equation_of_state: {u: n2.liquid_error of value, evidence: TN 1364 Table B.1}

cases:
  as-printed:
    description: The paper's own slips, for checking the figures that inherit them
    # Table 4 carries 0.012 % for the 0.007 % of Table 2. That is what 1 K on T13 would give.
    sensors: {tank_thermometer: {correlated: {calibration: 1 K}}}
  coolprop:
    description: Densities from CoolProp's equation of state, with the paper's uncertainties
    uses: {n2: {case: coolprop, independent: true}}

published: {file: tank-liquid.published.yaml}
