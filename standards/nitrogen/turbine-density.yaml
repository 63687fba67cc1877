format: 1
title: Density of the gas at the turbine
references: ["NIST Technical Note 1364 (1994), Tables E.3 and F.2"]

uses:
  n2: properties.yaml
  lab: electronics.yaml
  turbine_barometer: {file: barometer.yaml, independent: true}

sensors:
  turbine_pressure:
    range: [3.72 MPa, 4.0 MPa]
    correlated:
      fit: {u: 0.0265 %, type: A, evidence: TN 1364 Table E.3}
      bourdon_gauge: 0.0046 %
      datalogger: lab.datalogger of reading
      converter: 0.056 %
      barometer: {from: turbine_barometer.P, relative: true}
    uncorrelated:
      dynamics: {u: 0.002 %, type: A}
  turbine_thermometer:
    range: [273.15 K, 305 K]
    correlated:
      fit: {u: 0.028 %, type: A, evidence: TN 1364 Table F.2}
      standard_thermometer: 0.0001 %
      standard_voltmeter: 0.0014 %
      electrical: 0.0527 %
    uncorrelated:
      electrical_noise: {u: 0.0037 %, type: A}

readings:
  P17: {sensor: turbine_pressure, nominal: 3.87 MPa, description: Mean pressure at the turbine}
  T17: {sensor: turbine_thermometer, nominal: 288.7 K, description: Mean temperature at the turbine}

equations:
  rho_turbine:
    description: Density at the turbine
    is: n2.gas(P17, T17)
    unit: kg/m^3
    uncertainty:
      equation_of_state: n2.gas_error of value

cases:
  agreed-density:
    description: Both parties accept the same equation of state, so its uncertainty is left out
    equations: {rho_turbine: {uncertainty: {equation_of_state: null}}}
  coolprop:
    description: Densities from CoolProp's equation of state, with the paper's uncertainties
    uses: {n2: {case: coolprop, independent: true}}
  as-printed:
    description: The paper's own slips, for checking the figures that inherit them
    # Chosen to give the 0.029 % that Table 9 prints for this thermometer, where its inputs give 0.031 %.
    sensors: {turbine_thermometer: {correlated: {fit: {u: 0.026 %, type: A}}}}

published: {file: turbine-density.published.yaml}
