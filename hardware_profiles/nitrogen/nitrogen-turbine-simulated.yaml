format: 1
name: nitrogen-turbine-simulated
title: Simulated nitrogen flow facility, gas loop and turbines
description: >-
  The gas is CoolProp's, and the parameters are made up. Each rotor's speed is two straight lines in the volume flow,
  which are stated here apart from the standard's curve.

extends: nitrogen-turbine-real.yaml

plant:
  standard: nitrogen-turbine
  fluids: {true_nitrogen: Nitrogen}

  parameters:
    pump_gain: {value: 1.004, description: The true flow is never quite the one that was set}
    P_line: {value: 3.87 MPa, scatter: 5 kPa}
    T_line: {value: 288.7 K, scatter: 0.2 K}
    line_density: "true_nitrogen.density(P_line, T_line) + error(rho_turbine)"
    bearing_drag: {value: 0, description: Relative loss of speed of the primary turbine}

  states:
    pump: {follows: (setpoint - bypass_setpoint) * pump_gain, lag: 5 s, unit: kg/s}
    pulses: {start: 0, rate: rotor * (1 - bearing_drag)}
    reference_pulses: {start: 0, rate: rotor * reference_ratio}

  variables:
    mass_flow: {is: pump, description: True flow through the test section; a meter on this rig reads it}
    free: {is: pump / (line_density * pulse_volume), description: Frequency of a rotor without friction}
    rotor: "max(0[Hz], min((free - 0.025[Hz]) / 0.999, (free - 0.046[Hz]) / 0.996))"

  channels:
    turbine_pressure: {is: P_line, like: P17, noise: 0.1 kPa}
    turbine_temperature: {is: T_line, like: T17, noise: 5 mK}
    timer: {is: time, start: &open count_gate == high, stop: &shut count_gate == low, like: t}
    pulse_counter: {is: pulses, start: *open, stop: *shut, step: 1}
    reference_counter: {is: reference_pulses, start: *open, stop: *shut, step: 1}

  truth:
    mdot: flow * pump_gain

  faults:
    worn-bearing:
      description: The primary turbine runs 2 % slow
      parameters: {bearing_drag: 0.02}
