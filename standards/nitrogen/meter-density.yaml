format: 1
title: Density of the liquid at the meter under test
references: ["NIST Technical Note 1364 (1994), Tables E.4 and F.3"]

uses:
  n2: properties.yaml
  lab: electronics.yaml
  meter_barometer: {file: barometer.yaml, independent: true}

sensors:
  meter_pressure:
    range: [400 kPa, 760 kPa]
    correlated:
      fit: {u: 0.061 %, type: A, evidence: TN 1364 Table E.4}
      bourdon_gauge: 0.014 %
      datalogger: lab.datalogger of reading
      converter: 0.034 %
      barometer: {from: meter_barometer.P, relative: true}
    uncorrelated:
      dynamics: {u: 0.03 %, type: A}
  meter_thermometer:
    range: [80 K, 90 K]
    correlated:
      fit: {u: 0.041 %, type: A, evidence: TN 1364 Table F.3}
      standard_thermometer: 0.0001 %
      standard_voltmeter: 0.0014 %
      electrical: 0.021 %
    uncorrelated:
      electrical_noise: {u: 0.008 %, type: A}

readings:
  P7: {sensor: meter_pressure, nominal: 620 kPa, description: Mean pressure in the test section}
  T10: {sensor: meter_thermometer, nominal: 85 K, description: Mean temperature in the test section}

equations:
  rho_meter:
    description: Density in the test section
    is: n2.liquid(P7, T10)
    unit: kg/m^3
    uncertainty:
      equation_of_state: {u: n2.liquid_error of value, evidence: TN 1364 Table B.1}

cases:
  agreed-density:
    description: Both parties accept the same equation of state, so its uncertainty is left out
    equations: {rho_meter: {uncertainty: {equation_of_state: null}}}
  coolprop:
    description: Densities from CoolProp's equation of state, with the paper's uncertainties
    uses: {n2: {case: coolprop, independent: true}}

published: {file: meter-density.published.yaml}
