format: 1
name: rate-of-rise-simulated
title: Simulated rate-of-rise rig
description: >-
  The tank holds an amount of gas, which the source and a leak add to and the pump takes from. Its wall drifts with the
  room, and the inflow warms the gas. The gas is CoolProp's, and all parameters are made up.

extends: rate-of-rise-real.yaml

plant:
  standard: rate-of-rise

  fluids:
    fluid: {name: Nitrogen, phase: gas}

  parameters:
    standard_amount: {value: "P_std / (8.314462618[J/(mol*K)] * T_std)", description: In a standard volume of an ideal gas}
    T_room: {value: 296 K, scatter: 0.3 K}
    room_drift: {value: 0.1 mK/s, scatter: 0.05 mK/s}
    source_gain: {value: 1.003, description: The true flow is never quite the one that was set}
    in_leak: 8 nmol/s
    pumping_speed: 5 L/s
    lowest_pressure: 20 Pa

  states:
    source: {follows: setpoint * source_gain, lag: 1 s, unit: sccm}
    warming: {follows: "if(pump == closed and inlet == open, source * 0.3[mK/sccm], 0[K])", lag: 1 s}
    n: {start: 25 mmol, rate: inflow + in_leak - pumped}

  variables:
    inflow: "if(inlet == open, source * standard_amount, 0[mol/s])"
    pumped: "if(pump == open, pumping_speed * (P_tank - lowest_pressure) / (fluid.gas_constant * T_gas), 0[mol/s])"
    T_gas: T_room + room_drift * time + warming
    P_ideal: n * fluid.gas_constant * T_gas / V
    P_tank: {is: "P_ideal * fluid.Z(P_ideal, T_gas)", description: Z at the ideal pressure is right to 1 in 10^9 here}
    mass_flow:
      description: True flow from the source; a meter on this rig reads it
      is: source * standard_amount * fluid.molar_mass

  channels:
    pressure: {is: P_tank / gain, like: P, noise: 0.1 Pa}
    temperature: {is: T_gas, like: T, noise: 2 mK}

  truth:
    q: flow * source_gain
    mdot: truth.q * standard_amount * fluid.molar_mass

  faults:
    leak:
      description: A fitting leaks twenty times as much as usual
      parameters: {in_leak: 160 nmol/s}
