format: 1
title: The weigh tank's channels and procedure, which the liquid loop and the gas loop share
description: >-
  The load cell is calibrated, the flow is made steady, and the drain is shut. A gate is high while the liquid is between
  two preset levels, and runs the timer. The cell is recorded throughout, and each weight comes from a line that is
  fitted to that trace. Times and limits that the paper does not give are assumed.
references: ["NIST Technical Note 1364 (1994), Sections 3.1 and 3.2.1"]

extends: weigh-tank.yaml

fluids: {fluid: Nitrogen}  # The equations have their own properties. This refuses a job on another fluid.

hardware:
  # The paper's budget takes less of T13's error than the ullage's equation passes on, and its densities hold at one state.
  cases: [saturated-ullage, coolprop, real-vapour]
  channels:
    drain_valve: {states: [open, closed], safe: open, description: From the weigh tank to the catch tank}
    weight_lift: {states: [lifted, hanging], safe: lifted, description: Holds the four weights clear of the load cell}
    setpoint: {unit: kg/s, safe: 0 kg/s, description: Mass flow asked of the pump}
    excitation: {unit: V, description: Across the load cell's bridge; captured}
    bridge: {unit: mV, description: The load cell's output; captured}
    gate: {unit: V, description: 5 V between the two levels and otherwise 0 V; read and captured}
    liquid_volume: {unit: L, description: Level gauge of the weigh tank; for safety only}
    tank_pressure: {unit: kPa, description: P9}
    tank_temperature: {unit: K, description: T13}
    surface_temperature: {unit: K, description: "T13 again, unless the liquid's surface has a thermometer of its own"}
    ullage_temperature: {unit: K, description: Mean of TS71 and TS72}
    line_temperature: {unit: K, description: In the test section}
    timer: {unit: s, description: Time for which the gate is high; armed and then read}
  interlocks:
    - {when: "liquid_volume > 360[L]", reason: The weigh tank is about to overflow}
    - {when: "tank_pressure >= 760[kPa]", reason: Tank overpressure}
    - {when: drain_valve == closed and weight_lift == hanging, reason: The load cell would be overloaded}

procedure:
  - call: calibrate_surface
  - call: calibrate
  - set: {setpoint: flow}
  - {description: Let the flow settle, wait: 2 min}
  - wait: {stable: line_temperature, within: 0.1 K, for: 30 s, timeout: 20 min}
  - call: weigh

routines:
  # The files that extend this one fill these in.
  calibrate_surface: []
  arm_counters: []
  read_test_section: []
  fetch_counters: []

  # Single samples of a real converter never agree to a fraction of its step, so the test of rest is on their trend.
  record_at_rest:
    - description: Wait for the load cell to come to rest
      repeat:
        until: "abs(slope(rest.bridge)) < 0.05[uV/s] + 2 * slope_error(rest.bridge)"
        at_most: 60
        steps:
          - capture: {name: rest, channels: [excitation, bridge], rate: 100 Hz, for: 10 s}
    # At this limit, the noise that is left in a draft's weight is 0.02 %, within the paper's 0.050 % of scatter.
    - require: {that: "stdev(rest.bridge) < 12[uV]", reason: The load cell's signal is too noisy}

  calibrate:
    - call: record_at_rest
    - let: {E_exc_unloaded: average(rest.excitation), E_out_unloaded: average(rest.bridge)}
    - set: {weight_lift: hanging}
    - wait: 30 s
    - call: record_at_rest
    - let: {E_exc_loaded: average(rest.excitation), E_out_loaded: average(rest.bridge)}
    - set: {weight_lift: lifted}
    - require: {that: "E_out_loaded - E_out_unloaded > 1[mV]", reason: The weights did not come to hang}

  weigh:
    - trigger: timer
    - call: arm_counters
    - description: Fill the weigh tank
      capture:
        name: fill
        channels: [gate, excitation, bridge]
        rate: 10000 * flow / draft
        for: "1.15 * (draft + V_heel * rho_tank) / flow + 3[s]"
        during:
          - set: {drain_valve: closed}
          - wait: {until: "gate > 2.5[V]", every: draft / flow / 100, timeout: "2 * V_heel * rho_tank / flow + 10[s]"}
          - read: {P9_start: tank_pressure, T13_start: surface_temperature, TS_start: ullage_temperature}
          - meanwhile
          - require: {that: "gate > 2.5[V]", reason: The draft ended before the meter was read}
          - repeat:
              until: "gate < 2.5[V]"
              at_most: 100
              steps:
                - read: {P9: tank_pressure, T13: tank_temperature}
                - call: read_test_section
                - wait: draft / flow / 50
          - read: {P9_end: tank_pressure, T13_end: surface_temperature, TS_end: ullage_temperature}
          - set: {drain_valve: open}
    - read: {t: timer}
    - call: fetch_counters
    - crossing:
        t_start: {in: fill, channel: gate, level: 2.5 V, direction: rising}
        t_end: {in: fill, channel: gate, level: 2.5 V, direction: falling}
    # One line at each end, and not one through the whole draft, so that a flow that wanders is still weighed rightly.
    - let: {t_fitted: (t_end - t_start) / 10}
    - sample:
        E_exc_start: {in: fill, channel: excitation, at: t_start, line: &opening {from: t_start, to: t_start + t_fitted}}
        E_out_start: {in: fill, channel: bridge, at: t_start, line: *opening}
        E_exc_end: {in: fill, channel: excitation, at: t_end, line: &closing {from: t_end - t_fitted, to: t_end}}
        E_out_end: {in: fill, channel: bridge, at: t_end, line: *closing}
