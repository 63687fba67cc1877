format: 1
title: The PVTt rig and its procedure
description: >-
  Gas leaves a critical venturi, crosses the inventory, and goes through the bypass valve to the room or through the tank
  valve to the tank. Times and limits that the paper does not give are assumed.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 1, 2.2 and 4.2

extends: collection.yaml

settings:
  match_level:
    description: Where the match pressure lies in the rise that both diversions share; the paper chose 80 %
    value: 80 %
    range: [1 %, 99 %]

inputs:
  start_pause: {description: "Both valves stay shut: 20 ms of travel, then a dead-end time of 50 ms", value: 70 ms}
  stop_pause: {description: "The same at the stop, where the dead-end time is 65 ms", value: 85 ms}
  leak_limit: {description: Largest rate of rise of the evacuated tank, value: 0.1 Pa/min}
  trigger_limit: {description: "Largest difference of the pressures at which the diversions begin, Sec. 4.1", value: 3 kPa}
  bath_swing_limit: {description: "Largest swing of the bath before a reading; it keeps within ±1 mK, Sec. 2.1.1", value: 2 mK}
  bath_gradient_limit: {description: Largest difference between the two ends of the bath, value: 3 mK}
  choking_limit: {description: Largest ratio of the inventory's peak pressure to that before the venturi, value: 0.8}

hardware:
  # Safe states are set in this order, so the tank is shut before the bypass opens.
  channels:
    tank_valve: {states: [open, closed], safe: closed, description: From the inventory to the tank}
    bypass_valve: {states: [open, closed], safe: open, description: From the inventory to the room}
    pump_valve: {states: [open, closed], safe: closed, description: From the tank to the vacuum pump}
    setpoint: {unit: slm, safe: 0 slm, description: Flow asked of the regulator before the venturi}
    tank_vacuum: {unit: Pa, description: Thermocouple gauges on the tank}
    tank_pressure: {unit: kPa, description: Quartz transducer on the tank}
    bath_temperature: {unit: K, description: Mean of the thermistors in the bath}
    inventory_pressure: {unit: kPa, description: Fast transducer; read and captured}
    inventory_temperature: {unit: K, description: Fine thermocouple; captured}
    bypass_trigger: {unit: V, description: Rises from 0 V to 5 V when the bypass valve has shut; captured}
    tank_trigger: {unit: V, description: Rises from 0 V to 5 V when the tank valve has shut; captured}
    counter: {unit: s, description: "Time from the bypass trigger's rise to the tank trigger's; armed, then read"}
    venturi_pressure: {unit: kPa, optional: true, description: Before the venturi}
    bath_upstream: {unit: K, optional: true, description: A thermistor where the water enters the duct}
    bath_downstream: {unit: K, optional: true, description: "One where it leaves, zeroed against the first"}
  interlocks:
    - {when: tank_valve == open and bypass_valve == open, reason: The tank would be open to the room}
    - {when: tank_valve == open and pump_valve == open, reason: The flow would go to the vacuum pump}
    - {when: "tank_pressure > 150[kPa]", reason: Tank overpressure}
    - {when: "inventory_pressure > 690[kPa]", reason: Inventory overpressure}

procedure:
  - call: prepare
  - let: {P_stop: P_bypass, catch_up: 0 s}
  - call: collect
  - call: note
  - call: finish

routines:
  prepare:
    - description: Evacuate the tank
      set: {setpoint: flow, pump_valve: open}
    - description: Evacuate the tank
      wait: {until: "tank_vacuum < 20[Pa]", timeout: 30 min}
    - set: {pump_valve: closed}
    - {description: Let the empty tank settle, call: check_bath}
    - read: {P_sealed: tank_vacuum}
    - {description: Test for leaks, wait: 5 min}
    - read: {P_i: tank_vacuum, T_i: bath_temperature, P_bypass: inventory_pressure}
    - let: {rate_of_rise: "(P_i - P_sealed) / 5[min]"}
    - require: {that: rate_of_rise < leak_limit, reason: The tank leaks}

  # From bypass to tank and back. The fill ends at P_stop, and the second dead-end time is longer by catch_up.
  collect:
    - trigger: counter
    - description: Divert to the tank
      capture:
        name: start
        channels: [inventory_pressure, inventory_temperature, bypass_trigger]
        rate: 3 kHz
        for: 500 ms
        during:
          - wait: 50 ms
          - set: {bypass_valve: closed}
          - wait: start_pause
          - set: {tank_valve: open}
    - require:
        that: last(start.inventory_pressure) < mean(first(start.inventory_pressure), highest(start.inventory_pressure))
        reason: The tank valve did not open
    - meanwhile
    - description: Fill the tank
      wait: {until: inventory_pressure > P_stop, timeout: "2 * tank.V / flow + 1[min]"}
    - description: Divert to the bypass
      capture:
        name: stop
        channels: [inventory_pressure, inventory_temperature, tank_trigger]
        rate: 3 kHz
        for: "500[ms] + catch_up"
        during:
          - wait: 50 ms
          - set: {tank_valve: closed}
          - wait: stop_pause + catch_up
          - set: {bypass_valve: open}
    - call: match
    - call: check_choking

  # The mass cancellation of Sec. 2.2.3. The collection runs from t_i in one record to t_f in the other.
  match:
    - let:
        P_low: max(first(start.inventory_pressure), first(stop.inventory_pressure))
        P_high: min(highest(start.inventory_pressure), highest(stop.inventory_pressure))
        P_match: P_low + match_level * (P_high - P_low)
    - require: {that: P_high > P_low, reason: The two diversions have no pressure in common}
    - crossing:
        edge_i: {in: start, channel: bypass_trigger, level: 2.5 V, direction: rising}
        edge_f: {in: stop, channel: tank_trigger, level: 2.5 V, direction: rising}
        t_i: {in: start, channel: inventory_pressure, level: P_match, direction: rising}
        t_f: {in: stop, channel: inventory_pressure, level: P_match, direction: rising}
    # Once the other valve opens the pressure falls, so a match before the trigger means that both were open together.
    - require: {that: t_i > edge_i, reason: &overlap "The valves overlap, or match_level lies before the dead-end time"}
    - require: {that: t_f > edge_f, reason: *overlap}

  # The flow is steady only while the venturi is choked. The transducer lags, so the true peak is above the captured one.
  check_choking:
    - let:
        P_peak: max(highest(start.inventory_pressure), highest(stop.inventory_pressure)) + P_lag
    - require: {that: P_peak < choking_limit * venturi_pressure, reason: The venturi may unchoke during a diversion}

  check_bath:
    - description: Wait for the bath to be steady
      wait: {stable: bath_temperature, within: bath_swing_limit, for: 2 min, timeout: 15 min}
    - require: {that: abs(bath_upstream - bath_downstream) < bath_gradient_limit, reason: The bath is not uniform}

  note:
    - read: {dt: counter}
    - let: {dt_i: t_i - edge_i, dt_f: t_f - edge_f}
    - sample:
        P_I_i: &P_start {in: start, channel: inventory_pressure, at: t_i}
        T_I_i: &T_start {in: start, channel: inventory_temperature, at: t_i}
        P_I_f: &P_stop {in: stop, channel: inventory_pressure, at: t_f}
        T_I_f: &T_stop {in: stop, channel: inventory_temperature, at: t_f}

  finish:
    - let: {dP_trigger: first(stop.inventory_pressure) - first(start.inventory_pressure)}
    - require:
        that: abs(dP_trigger) <= trigger_limit
        reason: The trigger pressure difference is too large for the budget, and moves the flow by about 10 ppm per kPa
        otherwise: warn
    - {description: Let the full tank settle, wait: 18 min}
    - call: check_bath
    - wait: {stable: tank_pressure, within: 1 Pa, for: 60 s, timeout: 30 min}
    - read: {P_f: tank_pressure, T_f: bath_temperature}

cases:
  no-cancellation:
    description: >-
      For comparison only, since the budget does not hold its bias. The time is the counter's alone, and the inventory
      is read just before each diversion, and its change of mass is added.
    equations:
      dm_I_sensed: inventory.V * (rho_I_f - rho_I_i)
      dm_I: {is: dm_I_sensed, description: Change of mass in the inventory, uncertainty: {cancellation: null}}
    routines:
      match:
        - let: {edge_i: 0 s, edge_f: 0 s, t_i: 0 s, t_f: 0 s}

  double-diversion:
    description: >-
      The collection is made in two parts, which doubles any error that a pair of diversions makes (Sec. 4.2). The first
      part ends below the bypass pressure, so its dead-end time is stretched until the two records overlap.
    settings:
      split:
        description: >-
          The first part's share (assumed). The lower it is, the more that stretch heats the inventory, and the less the
          masses match.
        value: 90 %
        range: [50 %, 95 %]
    readings:
      dt: {nominal: split * tank.V * (rho_f - rho_i) / (flow * rho_std)}
      dt_2:
        description: Counter time of the second part
        sensor: counter
        nominal: (1 - split) * tank.V * (rho_f - rho_i) / (flow * rho_std)
        unit: s
      dt_i_2: {description: As dt_i in the second part, sensor: recorder, nominal: 40 ms}
      dt_f_2: {description: As dt_f in the second part, sensor: recorder, nominal: 40 ms}
      P_I_i_2: {description: As P_I_i in the second part, sensor: inventory_transducer, nominal: 129.5 kPa}
      P_I_f_2: {description: As P_I_f in the second part, sensor: inventory_transducer, nominal: 129.5 kPa}
      T_I_i_2: {description: As T_I_i in the second part, sensor: inventory_thermocouple, nominal: 297 K}
      T_I_f_2: {description: As T_I_f in the second part, sensor: inventory_thermocouple, nominal: 297 K}
    equations:
      t: dt + dt_f - dt_i + dt_2 + dt_f_2 - dt_i_2
      dm_I_sensed: >-
        mismatch(rho_I_i, rho_I_f) + mismatch(inventory_density(P_I_i_2, T_I_i_2), inventory_density(P_I_f_2, T_I_f_2))
    procedure:
      - call: prepare
      - let: {P_stop: split * P_bypass, catch_up: (P_bypass - P_stop) / P_std * inventory.V / flow}
      - call: collect
      - call: note
      - {description: Let the inventory recover, wait: 1 min}
      - let: {P_stop: P_bypass, catch_up: 0 s}
      - call: collect
      - read: {dt_2: counter}
      - let: {dt_i_2: t_i - edge_i, dt_f_2: t_f - edge_f}
      - sample: {P_I_i_2: *P_start, T_I_i_2: *T_start, P_I_f_2: *P_stop, T_I_f_2: *T_stop}
      - call: finish
