format: 1
name: rate-of-rise-simulated
title: Simulated rate-of-rise rig
description: >-
  The tank holds an amount of gas, which the source and a leak add to and the pump takes from. Its wall drifts with the
  room, and the inflow warms the gas. All parameters are made up.

extends: rate-of-rise-real.yaml

plant:
  standard: rate-of-rise

  parameters:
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
    inflow: "if(inlet == open, source * P_std / (R * T_std), 0[mol/s])"
    pumped: "if(pump == open, pumping_speed * (P_tank - lowest_pressure) / (R * T_gas), 0[mol/s])"
    T_gas: T_room + room_drift * time + warming
    P_tank: n * R * T_gas / (V - n * B)
    mass_flow: {is: source * P_std / (R * T_std) * M, description: True flow from the source; a meter on this rig reads it}

  channels:
    pressure: {is: P_tank / gain, like: P, noise: 0.1 Pa}
    temperature: {is: T_gas, like: T, noise: 2 mK}

  truth:
    q: flow * source_gain
    mdot: truth.q * P_std / (R * T_std) * M

  faults:
    leak:
      description: A fitting leaks twenty times as much as usual
      parameters: {in_leak: 160 nmol/s}
