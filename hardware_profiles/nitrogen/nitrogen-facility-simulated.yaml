format: 1
name: nitrogen-facility-simulated
title: Simulated nitrogen flow facility, liquid loop
description: A pulse meter ahead of the weigh tank. The liquid is CoolProp's, and the parameters are made up.

extends: [parts/weigh-tank.yaml, nitrogen-facility-real.yaml]

plant:
  standard: nitrogen-facility

  parameters:
    P_line: {value: 620 kPa, scatter: 2 kPa}
    T_line: {value: 85 K, scatter: 0.1 K}
    meter_factor: 100.3 1/L
    line_density: "true_nitrogen.density(P_line, T_line) + error(rho_meter)"

  states:
    pulses: {start: 0, rate: meter_factor * pump / line_density}

  channels:
    line_pressure: {is: P_line, like: P7}
    line_temperature: {is: T_line, like: T10}
    pulse_counter: {is: pulses, start: V_liquid > V_heel, stop: V_liquid > V_upper, step: 1}

  truth:
    Q: truth.mdot / line_density
    K: meter_factor
