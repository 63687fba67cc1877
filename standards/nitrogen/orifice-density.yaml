format: 1
title: Density of the gas at the orifice
references: ["NIST Technical Note 1364 (1994), Tables 10, E.2 and F.1"]

uses:
  n2: properties.yaml
  lab: electronics.yaml
  orifice_barometer: {file: barometer.yaml, independent: true}

sensors:
  orifice_pressure:
    range: [3.72 MPa, 4.0 MPa]
    correlated:
      fit: {u: 0.0405 %, type: A, evidence: TN 1364 Table E.2}
      bourdon_gauge: 0.0046 %
      datalogger: lab.datalogger of reading
      converter: 0.034 %
      barometer: {from: orifice_barometer.P, relative: true}
    uncorrelated:
      dynamics: {u: 0.002 %, type: A}
  orifice_thermometer:
    range: [273.15 K, 305 K]
    correlated:
      fit: {u: 0.028 %, type: A, evidence: TN 1364 Table F.1}
      standard_thermometer: 0.0001 %
      standard_voltmeter: 0.0014 %
      electrical: 0.0528 %
    uncorrelated:
      electrical_noise: {u: 0.0037 %, type: A}

readings:
  P16: {sensor: orifice_pressure, nominal: 3.79 MPa, description: Mean pressure at the orifice}
  T16: {sensor: orifice_thermometer, nominal: 288.7 K, description: Mean temperature at the orifice}

equations:
  rho_orifice:
    description: Density at the orifice
    is: n2.gas(P16, T16)
    unit: kg/m^3
    uncertainty:
      equation_of_state: n2.gas_error of value

cases:
  agreed-density:
    description: Both parties accept the same equation of state, so its uncertainty is left out
    equations: {rho_orifice: {uncertainty: {equation_of_state: null}}}
  coolprop:
    description: Densities from CoolProp's equation of state, with the paper's uncertainties
    uses: {n2: {case: coolprop, independent: true}}

published: {file: orifice-density.published.yaml}
