format: 1
name: nitrogen-turbine
title: NIST nitrogen flow facility, gas mass flow by turbine
description: A turbine that was calibrated against the weigh tank measures flows too small for the gas loop.
references: ["NIST Technical Note 1364 (1994), Section 4.2.2"]

# The measurement equation is below. It takes the density, rho_turbine, from turbine-density.yaml.
extends: turbine-density.yaml
uses:
  weighed: nitrogen-gas.yaml

settings:
  flow: {value: 1.814 kg/s, range: [0.11 kg/s, 2.3 kg/s]}
  draft: {value: 181.4 kg, description: Mass that passes in one test point}

inputs:
  pulse_volume:
    description: Volume per pulse
    # Assumed constant, since the calibration curve is not printed. It gives the paper's smallest count, 2500.
    value: 1.597 L
    uncertainty:
      fit: {u: 0.20 %, type: A, evidence: TN 1364 Section 4.2.2.1}
      weighing: {from: weighed.m, relative: true, only: B}  # its scatter is already in the fit

readings:
  N: {sensor: lab.counter, unit: "1", nominal: draft / (rho_turbine * pulse_volume), description: Pulses counted}
  t: {sensor: lab.timer, unit: s, nominal: draft / flow, description: Duration of the count}

equations:
  m: {is: N * pulse_volume * rho_turbine, unit: kg, description: Mass that passed the turbine}
  mdot: {is: m / t, unit: kg/s, description: Mass flow of gas}

results:
  mdot: {unit: kg/s, k: 2}

cases:
  as-printed:
    uses: {weighed: {case: as-printed}}

published: {file: nitrogen-turbine.published.yaml}
