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
    description: Volume per pulse; with the case `turbine-curve`, at 25 Hz
    # Inferred, since the calibration curve is not printed. It gives the paper's smallest count, 2500.
    value: 1.597 L
    uncertainty:
      fit: {u: 0.20 %, type: A, evidence: TN 1364 Section 4.2.2.1}
      weighing: {from: weighed.m, relative: true, only: B}  # its scatter is already in the fit
  reference_ratio: {value: 1, description: Pulses of the second turbine per pulse of the first; assumed}

readings:
  N: {sensor: lab.counter, unit: "1", nominal: draft / (rho_turbine * pulse_volume), description: Pulses counted}
  t: {sensor: lab.timer, unit: s, nominal: draft / flow, description: Duration of the count}

equations:
  m: {is: N * pulse_volume * rho_turbine, unit: kg, description: Mass that passed the turbine}
  mdot: {is: m / t, unit: kg/s, description: Mass flow of gas}

results:
  mdot: {unit: kg/s, k: 2}

fluids: {fluid: Nitrogen}  # The equations have their own properties. This refuses a job on another fluid.

hardware:
  profile: nitrogen-turbine-simulated
  cases: [saturated-ullage, coolprop, turbine-curve]
  channels:
    setpoint: {unit: kg/s, safe: 0 kg/s, description: Mass flow asked of the loop}
    bypass_setpoint: {unit: kg/s, safe: 0 kg/s, description: The part of it that goes round the turbines}
    count_gate: {states: [low, high], safe: low, description: Runs the timer and both counters}
    turbine_pressure: {unit: MPa, description: P17}
    turbine_temperature: {unit: K, description: T17}
    timer: {unit: s, description: Time for which the gate is high; armed and then read}
    pulse_counter: {unit: "1", description: The primary turbine's pulses while the gate is high; armed and then read}
    reference_counter: {unit: "1", description: The same of the second turbine}
  interlocks:
    - {when: "turbine_pressure >= 4[MPa]", reason: Overpressure in the gas loop}

# The paper gives the loop's least flow and the 3.5 MPa. The other times and limits are assumed.
procedure:
  - set: {setpoint: "max(flow, 0.5[kg/s])", bypass_setpoint: "max(0.5[kg/s] - flow, 0[kg/s])"}
  - {description: Let the flow settle, wait: 2 min}
  - wait: {stable: turbine_temperature, within: 0.1 K, for: 30 s, timeout: 20 min}
  - require: {that: "turbine_pressure > 3.5[MPa]", reason: The gas is not safely above its critical pressure}
  - trigger: [timer, pulse_counter, reference_counter]
  - set: {count_gate: high}
  - meanwhile
  - description: Count the turbines' pulses
    repeat:
      times: 50
      steps:
        - read: {P17: turbine_pressure, T17: turbine_temperature}
        - call: read_test_section
        - wait: draft / flow / 50
  - set: {count_gate: low}
  - read: {t: timer, N: pulse_counter, N_reference: reference_counter}
  - require: {that: N > 0, reason: The turbine gave no pulses}
  - require: {that: "abs(N_reference / (N * reference_ratio) - 1) < 0.5[%] + 2 / N", reason: The two turbines disagree}

routines:
  read_test_section: []

cases:
  as-printed:
    uses: {weighed: {case: as-printed}}
  saturated-ullage:
    description: The weighings that calibrated the turbine pass T13 and P9 through the ullage's equation
    uses: {weighed: {case: saturated-ullage}}
  turbine-curve:
    description: Volume flow is two straight lines in frequency, as in the paper. Their coefficients are made up.
    # The paper's 0.20 % is all the uncertainty of its curve, and pulse_volume carries it.
    inputs:
      f_stated: {value: 25 Hz, description: Frequency at which pulse_volume holds}
      f_knee: {value: 7 Hz, description: "Where the lines meet; inferred, as the weigh tank's points end at 0.5 kg/s"}
      slope_upper: {value: 0.999, description: "Of the line above the knee, over pulse_volume; made up"}
      slope_lower: {value: 0.996, description: "Of the line below the knee, over pulse_volume; made up"}
    functions:
      volume_flow:
        description: The calibration curve (Section 4.2.2.1)
        args: {f: Hz}
        returns: pulse_volume * (at_knee + if(f > f_knee, slope_upper, slope_lower) * (f - f_knee))
      frequency:
        description: Its inverse, for the nominal count
        args: {Q: L/s}
        where:
          past_knee: Q / pulse_volume - at_knee
        returns: f_knee + past_knee / if(past_knee > 0[Hz], slope_upper, slope_lower)
    readings:
      N: {nominal: frequency(flow / rho_turbine) * draft / flow}
    equations:
      at_knee: {is: f_stated + slope_upper * (f_knee - f_stated), unit: Hz, description: Volume flow at the knee over pulse_volume}
      m: volume_flow(N / t) * t * rho_turbine

published: {file: nitrogen-turbine.published.yaml}
