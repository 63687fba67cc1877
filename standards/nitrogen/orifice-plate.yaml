format: 1
title: An orifice plate, and the flow that it would pass with a coefficient of one
references: ["NIST Technical Note 1364 (1994), Section 4.3 and Appendix G"]

extends: [orifice-density.yaml, differential-pressure.yaml]

settings:
  flow: 1.814 kg/s

# The paper takes both tolerances as standard uncertainties, with no divisor.
geometry:
  D:
    description: Bore of the pipe
    value: 103.7 mm
    uncertainty: {measurement: {u: 0.0254 mm, evidence: TN 1364 Table G.1}}
  d:
    description: Bore of the orifice
    value: 69.84 mm
    uncertainty: {measurement: {u: 0.00254 mm, evidence: TN 1364 Table G.1}}

readings:
  dp: {unit: kPa, nominal: (flow / (0.6 * A_effective))^2 / (2 * rho_orifice)}  # at an assumed coefficient of 0.6

equations:
  beta: {is: d / D, description: Diameter ratio}
  Fa:
    description: Thermal expansion of the orifice's area (equation 17)
    is: 1 + 1.51e-5[1/K] * (T16 - 293.15[K])
  A_effective:
    description: Area of the orifice, with the velocity of approach
    is: Fa * pi * d^2 / 4 / sqrt(1 - beta^4)
    unit: cm^2
  mdot_ideal:
    description: Mass flow for a coefficient of one
    is: A_effective * sqrt(2 * rho_orifice * dp)
    unit: kg/s

hardware:
  channels:
    orifice_pressure: {unit: MPa, description: P16}
    orifice_temperature: {unit: K, description: T16}
    differential_pressure: {unit: kPa, description: Across the plate}

routines:
  read_orifice: [read: {P16: orifice_pressure, T16: orifice_temperature, dp: differential_pressure}]

cases:
  small-pipe:
    geometry: {D: 52.50 mm, d: 34.93 mm}
  as-printed:
    # Tables 11 and 12 divide the pipe's tolerance by its nominal size, 4 in or 2 in, and not by its bore.
    geometry: {D: {uncertainty: {measurement: "0.0254[mm] * D / if(D > 3[in], 4[in], 2[in])"}}}

published: {file: orifice-plate.published.yaml}
