format: 1
title: The piston prover's rig and its procedure
description: >-
  A steady flow passes the open bypass until a stroke is wanted. With the bypass shut it lifts the piston, first over an
  untimed run-up and then from one detector to the other. The inlet valve, and all times and limits, are assumed.
references:
  - H. Padden, Uncertainty Analysis of a High-speed Dry Piston Flow Prover, Measurement Science Conference, 2002

extends: prover.yaml

inputs:
  p_jam: {value: 2.3 cmH2O_20C, description: "Gauge pressure that means a jam: over the piston's weight, within the gauge's range"}

hardware:
  channels:
    bypass_valve: {states: [open, closed], safe: open, description: From the foot of the tube to the room}
    inlet_valve: {states: [open, closed], safe: open, description: Seals the tube for the leak test}
    setpoint: {unit: mL/min, safe: 0 mL/min, description: Volume flow asked of the source}
    lower_detector: {unit: V, description: 5 V while the piston is above it and 0 V below; read and captured}
    upper_detector: {unit: V, description: The same}
    gauge_pressure:
      description: Below the piston and above ambient; read and captured. It swings past the gauge's range as the bypass moves.
      unit: Pa
      range: [-25 kPa, 25 kPa]
    ambient_pressure: kPa
    gas_temperature: K
    stroke_timer: {unit: s, description: From the lower detector's rise to the upper's; armed and then read}
    leak_timer: {unit: s, description: From the upper detector's fall to the lower's; armed and then read}
  interlocks:
    # A sound piston rings past the gauge's range in its run-up, and when the inlet is sealed under it.
    - when: "gauge_pressure > p_jam and lower_detector > 2.5[V] and inlet_valve == open"
      reason: The piston is stuck or at the end of the tube

procedure:
  - let: {t_expected: V_piston / flow}
  - once: [call: test_leak]
  - set: {setpoint: flow}
  - {description: Let the flow settle, wait: 30 s}
  - repeat: {times: strokes, steps: [call: stroke]}
  - meanwhile
  - read: {P_A: ambient_pressure, T_gas: gas_temperature}

routines:
  test_leak:
    - set: {setpoint: flow}
    - wait: 30 s
    - description: Raise the piston
      set: {bypass_valve: closed}
    - wait: &at_top {until: "upper_detector > 2.5[V]", every: t_expected / 50, timeout: "3 * t_expected + 5[s]"}
    - wait: t_expected / 20
    - set: {inlet_valve: closed, setpoint: 0 mL/min}
    - wait: 5 s
    - require: {that: "upper_detector > 2.5[V]", reason: The cell leaks far more than usual}
    - trigger: leak_timer
    - description: Let the piston sink, which takes hours
      wait: {until: "lower_detector < 2.5[V]", timeout: 4 * V_piston / usual_leak}
    - read: {t_leak: leak_timer}
    - set: {bypass_valve: open, inlet_valve: open}
    - require: {that: F_test < 3 * usual_leak, reason: The cell leaks far more than usual}

  stroke:
    - description: Let the piston come to rest
      wait: {until: "lower_detector < 2.5[V]", timeout: 30 s}
    - wait: 2 s
    - trigger: stroke_timer
    - description: Time a stroke
      capture:
        name: rise
        channels: [gauge_pressure, lower_detector, upper_detector]
        rate: 1000 / t_expected
        for: "2 * t_expected + 200[ms]"
        during:
          - set: {bypass_valve: closed}
          - wait: *at_top
          - set: {bypass_valve: open}
    - read: {t: stroke_timer}
    - crossing:
        t_1: {in: rise, channel: lower_detector, level: 2.5 V, direction: rising}
        t_2: {in: rise, channel: upper_detector, level: 2.5 V, direction: rising}
    - sample:
        p_1: {in: rise, channel: gauge_pressure, at: t_1}
        p_2: {in: rise, channel: gauge_pressure, at: t_2}

cases:
  series:
    description: The mean of ten strokes
    settings: {strokes: 10}
  known-leak:
    description: No leak test in this run. The leak is `usual_leak`, from an earlier one.
    readings:
      t_leak: {occasion: leak-test}
    routines:
      test_leak: []
