format: 1
name: piston-medium-simulated
title: Simulated piston prover, medium cell
description: >-
  The piston is a mass on the spring of the gas below it, at constant temperature. Gas leaks past it in laminar flow. Its
  density and viscosity are CoolProp's. The cell's dimensions come from the standard, and the parameters here are assumed.

extends: piston-medium-real.yaml

plant:
  standard: piston-medium

  fluids:
    fluid: {name: Nitrogen, phase: gas, description: A meter on this rig brings its own}

  parameters:
    P_room: {value: 101.325 kPa, scatter: 0.3 kPa}
    T_room: {value: 296.15 K, scatter: 0.2 K}
    source_gain: {value: 0.9984, description: The true flow is never quite the one that was set}
    viscosity: "fluid.viscosity(P_room, T_room)"
    gap:
      description: Of a centred piston that would leak as this one does
      value: 1.02 * (3 * usual_leak * viscosity * h * D_m / (w * g))^(1/3)
    jam: {value: 0, description: 1 if the piston sticks halfway between the detectors}
    seal: {value: 1, description: Leak of the whole cell over that past the piston}
    run_up: 50 mm
    valve_travel: 40 ms
    ringing_time: {value: 25 ms, description: For the oscillation to fall by a factor e}
    area: pi / 4 * ((D_m + gap_factor * gap) * expansion)^2
    z_1: z_lower * expansion
    z_2: z_upper * expansion
    support: {value: w * g / area, description: Pressure that carries the piston}
    bypass_conductance: "area * L / 100[ms] / support"
    gap_conductance: pi * D_m * gap^3 / (12 * viscosity * h)
    gas_density: "fluid.density(P_room, T_room)"

  states:
    source: {follows: setpoint * source_gain, lag: 1 s, unit: mL/min}
    bypass_opening: {ramp: bypass_valve == open, over: valve_travel}
    resting: {start: 1, description: 1 on its stop; 0 while it is free; 2 once it has stuck}
    z: {start: -run_up, rate: v, precision: 1 nm}
    v:
      start: 0 m/s
      rate: "if(resting > 0, 0[m/s^2], (p - support) * area / w - 2 * (v - v_steady) / ringing_time)"
      precision: 10 nm/s
    p: {start: 0 Pa, rate: (P_room + p) * area * (v_steady - v) / (V_D + area * (z - z_1)), precision: 10 uPa}

  variables:
    mass_flow: {is: source * gas_density, description: True flow from the source; a meter on this rig reads it}
    inflow: "if(inlet_valve == open, source, 0[mL/min])"
    leak: "gap_conductance * p * seal * if(inlet_valve == open, leak_factor, 1)"
    v_steady:
      description: The speed at which the pressure would hold
      is: (inflow - leak - bypass_conductance * bypass_opening^2 * p) * P_room / (P_room + p) / area

  events:
    lifts: {when: resting == 1 and p > support, set: {resting: 0}}
    sticks: {when: jam == 1 and z > (z_1 + z_2) / 2, set: {resting: 2, v: 0 m/s}}
    lands: {when: "resting == 0 and z < -run_up - 10[um]", set: {resting: 1, z: -run_up, v: 0 m/s}}

  channels:
    lower_detector: "if(z > z_1, 5[V], 0[V])"
    upper_detector: "if(z > z_2, 5[V], 0[V])"
    gauge_pressure: {is: p, like: p_1}
    ambient_pressure: {is: P_room, like: P_A}
    gas_temperature: {is: T_room, like: T_gas}
    stroke_timer:
      description: The standard declares the scatter of a series' mean, and this is that of one stroke
      is: time
      start: z > z_1
      stop: z > z_2
      like: t
      except: reproducibility
      noise: s_stroke * area * L / flow
    leak_timer: {is: time, start: z < z_2, stop: z < z_1, like: t, except: reproducibility}

  truth:
    F: flow * source_gain
    F_std: truth.F * (P_room / P_std) * (T_std / T_room)
    mdot: truth.F * gas_density

  faults:
    leak:
      description: A fitting leaks nine times as much as the piston
      parameters: {seal: 10}
    jam:
      description: The piston sticks in the tube
      parameters: {jam: 1}
    stuck-valve:
      description: The bypass does not shut
      stuck: bypass_valve
