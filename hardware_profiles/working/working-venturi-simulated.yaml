format: 1
name: working-venturi-simulated
title: Simulated venturi as a working standard
description: Nitrogen passes a regulator, the plenum and the venturi. All its figures are made up.

extends: working-venturi-real.yaml

plant:
  standard: working-venturi

  parameters:
    regulation: {value: 1, scatter: 0.2 %, description: The regulator's flow over its set point}
    T_line: {value: 296 K, scatter: 0.1 K}
    P_line: {value: 100 kPa, description: After the venturi}

  states:
    mass_flow: {follows: "regulation * setpoint * fluid.density(P_std, T_std)", lag: 1 s}

  variables:
    # Never zero, and never outside the calibrated range, so that the plenum has a pressure while the rig is idle.
    ideal_pressure: "max(mass_flow, 1[mg/s]) * sqrt(R_gas * T_line) / A"
    P_near: ideal_pressure / 0.672
    Re_line: >-
      min(max(4 * mass_flow / (pi * d * fluid.viscosity(P_near, T_line)), cfv.calibrated.Re[lowest]),
      cfv.calibrated.Re[highest])
    P_plenum:
      solve: >-
        P_plenum * fluid.critical_flow_factor(P_plenum, T_line) * C_star_ratio * stability * cfv.curve(Re_line)
        = ideal_pressure
      start: P_near

  channels:
    pressure: {is: P_plenum, like: P_0, except: resolution, step: 1 Pa}
    temperature: {is: T_line, like: T_0, step: 1 mK}
    back_pressure: {is: P_line, noise: 20 Pa}

  truth:
    mdot: "regulation * flow * fluid.density(P_std, T_std)"

  faults:
    unchoked:
      description: The pressure after the venturi is too high
      parameters: {P_line: 600 kPa}
