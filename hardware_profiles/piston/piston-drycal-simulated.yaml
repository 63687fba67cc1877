format: 1
name: piston-drycal-simulated
title: Simulated DryCal prover
description: >-
  It has no piston: it shows the source's flow with the errors that the standard declares, and a stroke takes no time.
  So it tries the procedure and the driver, and says nothing of the instrument.

extends: piston-drycal-real.yaml

plant:
  standard: piston-drycal

  fluids:
    fluid: {name: Nitrogen, phase: gas, description: A meter on this rig brings its own}

  parameters:
    P_room: {value: 101.325 kPa, scatter: 0.3 kPa}
    T_room: {value: 296.15 K, scatter: 0.2 K}
    source_gain: {value: 0.9984, description: The true flow is never quite the one that was set}
    gas_density: "fluid.density(P_room, T_room)"

  states:
    source: {follows: setpoint * source_gain, lag: 1 s, unit: mL/min}

  variables:
    mass_flow: {is: source * gas_density, description: True flow from the source; a meter on this rig reads it}

  channels:
    volume_flow: {is: source, like: F_shown, except: [reproducibility, display], noise: s_stroke * flow, step: 0.01 mL/min}
    ambient_pressure: {is: P_room, like: P_A, except: resolution, step: 0.1 mmHg}
    gas_temperature: {is: T_room, like: T_gas, except: resolution, step: 0.1 K}

  truth:
    F: flow * source_gain
    F_std: truth.F * (P_room / P_std) * (T_std / T_room)
    mdot: truth.F * gas_density
