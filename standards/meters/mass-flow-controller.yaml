format: 1
name: mass-flow-controller
title: Mass flow controller, error of indication
description: >-
  The controller is asked for the standard's set flow, and what it indicates is compared with what the standard measures.
  Its standard conditions are its maker's, and need not be the standard's: the two meet in the mass flow.

extends: meter.yaml

standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}

fluids:
  fluid: {name: Nitrogen, phase: gas}

inputs:
  step: {value: 0.01 slm, description: Resolution of the indication}
  rho_ratio:
    description: True standard density over that of the equation of state; its uncertainty is assumed
    value: 1
    uncertainty: {equation_of_state: 0.002 % of value}

readings:
  q_ind:
    description: Indicated flow
    nominal: q
    unit: slm
    uncertainty:
      resolution: {resolution: step}

equations:
  q: {is: "mdot / (fluid.density(P_std, T_std) * rho_ratio)", unit: slm, description: Flow by the standard}
  E: {is: q_ind / q - 1, unit: "%", description: Relative error of indication}

results:
  E: {unit: "%", coverage: 95.45 %}
  mdot: {unit: g/s, coverage: 95.45 %}

calibration:
  title: Calibration of a mass flow controller
  description: >-
    The controller was run in series with the standard. E = (q_ind − q) / q, where q is the standard's mass flow over the
    gas's real density at the stated standard conditions. The flow is q_ind / (1 + E). Properties are from CoolProp.
  result: E
  against: q_ind
  curve: [1, "q_ind / 1[slm]", "1[slm] / q_ind"]  # span, linearity and zero
  beside: [q]
  conditions: [mdot]
  stated: [fluid, T_std, P_std, step]

hardware:
  profile: mass-flow-controller-simulated
  channels:
    command: {unit: slm, safe: 0 slm, description: Flow asked of the controller}
    indication: {unit: slm, description: Flow that the controller shows}

routines:
  set_meter:
    - set: {command: q}
  read_meter:
    - read: {q_ind: indication}

cases:
  meter-only:
    description: A mass flow meter, which takes no command
    hardware:
      channels: {command: null}
    routines:
      set_meter: []
    calibration:
      title: Calibration of a mass flow meter
      description: >-
        The meter was run in series with the standard. E = (q_ind − q) / q, where q is the standard's mass flow over the
        gas's real density at the stated standard conditions. The flow is q_ind / (1 + E). Properties are from CoolProp.

published: {file: mass-flow-controller.published.yaml}
