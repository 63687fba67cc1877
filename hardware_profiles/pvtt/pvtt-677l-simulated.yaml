format: 1
name: pvtt-677l-simulated
title: Simulated PVTt rig, 677 L tank
description: >-
  The inventory is one uniform, adiabatic volume of ideal gas, as in Wright, Johnson and Moldover, J. Res. NIST 108, 21
  (2003), Sec. 2.2.2. The gas is CoolProp's, and not the standard's. Parameters are assumed unless they cite that paper.

extends: pvtt-677l-real.yaml

# The optional channels. A real rig that has these sensors binds them in the same way.
channels:
  venturi_pressure:
    instrument: recorder
    analog_input: ai4
    range: [-10 V, 10 V]
    scale: {from: [0 V, 5 V], to: [0 kPa, 1400 kPa]}
  bath_upstream: &thermistor
    instrument: multimeter
    measure: dc_voltage
    range: [10 mV, 100 mV]
    scale: {from: [0 mV, 10 mV], to: [0 ohm, 1000 ohm]}
    calibration: "1[K] / (1.285e-3 + 2.362e-4 * log(x / 1[ohm]) + 9.285e-8 * log(x / 1[ohm])^3)"
    through: [{instrument: scanner, with: {channel: "1!5"}}, &current {instrument: source, with: {amperes: 1e-5}}]
  bath_downstream:
    <<: *thermistor
    through: [{instrument: scanner, with: {channel: "1!6"}}, *current]

plant:
  standard: pvtt-677l

  fluids:
    true_gas: {name: Nitrogen, of: gas}

  parameters:
    P_room: {value: 100 kPa, scatter: 0.3 kPa}
    T_bath: {value: 296.5 K, scatter: 0.5 mK, description: Sec. 2.1.1}
    bath_swing: {value: 0 mK, description: Amplitude of the bath's oscillation}
    bath_gradient: {value: 0.5 mK, description: From one end of the bath to the other}
    water:
      description: Mole fraction that the dryer leaves in air, Sec. 6.3.2. Other gases are dry.
      value: "if(abs(true_gas.molar_mass - 28.965[g/mol]) < 0.01[g/mol], 0.001, 0)"
    M_gas: "(1 - water) * true_gas.molar_mass + water * 18.015[g/mol]"
    R_gas: true_gas.gas_constant / M_gas
    gamma: {value: "true_gas.isentropic_exponent(1[kPa], 296.5[K])", description: Ratio of heat capacities}
    Z_slope:
      description: The compressibility factor is taken as linear in pressure, which is good to 1 ppm up to 100 kPa
      value: "(true_gas.Z(100[kPa], 296.5[K]) - 1) / 100[kPa]"
    rho_standard: "P_std / (true_gas.Z(P_std, T_std) * R_gas * T_std)"
    P_venturi: {value: 1000 kPa, description: Before the venturi; a throat is chosen to suit each flow}
    regulator_gain: {value: 0.9987, description: The true flow is never quite the one that was set}
    valve_drop: {value: 1 kPa, description: Across an open valve at the largest flow}
    bypass_travel: {value: 20 ms, scatter: 0.3 ms, description: Sec. 2.2.2}
    tank_travel: {value: 20 ms, scatter: 0.3 ms, description: Sec. 2.2.2}
    flag_delay:
      description: >-
        From the tank valve's seating to its trigger. The paper gives no figure. It stands for all that makes the two
        diversions unlike, and sets the size of the bias that the mass cancellation removes.
      value: 10 ms
    pump_time: {value: 30 s, description: For the pump to take the tank's pressure down by a factor e}
    P_ultimate: 1 Pa
    settling_time: {value: 60 s, description: "Of the gas in a full tank, Sec. 2.1.2"}
    mixing: {value: 10, description: Heat that the jet carries to the wall; a fill then warms the gas by about 10 K}
    leak_time: {value: 1e12 s, description: For a leak to fill the tank}
    timing_error: 0 ms
    gauge_drift: {value: 0, description: Of the tank transducer's gain from one run to the next}
    zero_shift: {value: 0 kPa, description: Of the inventory transducer}
    # While the inventory is dead-ended, its pressure is uneven, and differently so at each diversion (Table A14).
    uneven_1: &uneven {value: 0, scatter: 0.03 * flow / flow_max}
    uneven_2: *uneven
    uneven_3: *uneven
    uneven_4: *uneven

  states:
    venturi: {follows: setpoint * rho_standard * regulator_gain, lag: 2 s, unit: g/s}
    bypass_opening: {ramp: bypass_valve == open, over: bypass_travel}
    tank_opening: {ramp: tank_valve == open, over: tank_travel}
    tank_flag: {ramp: tank_opening > 0, over: flag_delay}
    diversion: 0

    m_I: {start: P_room * inventory.V / (R_gas * T_bath), rate: inflow - to_room - to_tank}
    P_I: {start: P_room, rate: gamma * R_gas / inventory.V * (inflow * T_bath - (to_room + to_tank) * T_I)}
    P_shown: {follows: P_I * (1 + uneven * (1 - bypass_opening) * (1 - tank_opening)), lag: 20 ms, description: Sec. 2.2.2}
    T_shown: {follows: T_I, lag: 300 ms}

    m_T: {start: m_full, rate: to_tank + leak - to_pump}
    T_T:
      start: T_bath
      rate: (to_tank * (gamma * T_I - T_T) - to_pump * (gamma - 1) * T_T - cooling * (T_T - T_water)) / m_T

    # These two give the mean flow while the tank is open.
    delivered: {start: 0 g, rate: venturi * tank_opening}
    open_time: {start: 0 s, rate: tank_opening}

  events:
    next_diversion: {when: bypass_opening >= 1 or tank_opening >= 1, set: {diversion: diversion + 1}}

  variables:
    mass_flow: {is: venturi, description: True flow through the venturi; a meter on this rig reads it}
    inflow:
      description: The scatter that the standard declares for its result is gas gained or lost on the way
      is: venturi - error(mdot) * setpoint / flow
    T_I: P_I * inventory.V / (m_I * R_gas)
    P_ideal: m_T * R_gas * T_T / tank.V
    P_T: P_ideal / (1 - Z_slope * P_ideal)
    T_water: "T_bath + bath_swing * sin(time / 30[s])"
    uneven: "if(diversion <= 1, uneven_1, if(diversion == 2, uneven_2, if(diversion == 3, uneven_3, uneven_4)))"
    m_full: P_room * tank.V / (R_gas * T_bath)
    conductance: flow_max * rho_standard / valve_drop
    # A valve that is closing passes a flow that falls linearly to zero (Sec. 2.2.2).
    to_room: "bypass_opening * if(bypass_valve == open, conductance * (P_I - P_room), inflow)"
    to_tank: "tank_opening * if(tank_valve == open, conductance * (P_I - P_ideal), inflow)"
    to_pump: "if(pump_valve == open, 1, 0) * (m_T - m_full * P_ultimate / P_room) / pump_time"
    leak: (m_full - m_T) / leak_time
    cooling: m_full / settling_time + mixing * abs(to_tank)

  channels:
    tank_vacuum: {is: P_T, like: P_i}
    tank_pressure: {is: P_T * (1 + gauge_drift * (run - 1)), like: P_f}
    bath_temperature: {is: T_water, like: T_f}
    bath_upstream: {is: T_water + bath_gradient / 2, noise: 0.3 mK}
    bath_downstream: {is: T_water - bath_gradient / 2, noise: 0.3 mK}
    venturi_pressure: P_venturi
    inventory_pressure: {is: P_shown, like: P_I_i, except: spatial, offset: zero_shift}
    inventory_temperature: {is: T_shown, like: T_I_i}
    bypass_trigger: "if(bypass_opening > 0, 0[V], 5[V])"
    tank_trigger: "if(tank_flag > 0, 0[V], 5[V])"
    counter: {is: time, start: bypass_opening <= 0, stop: tank_flag <= 0, offset: timing_error, like: dt}

  truth:
    mdot: delivered / open_time
    q: truth.mdot / rho_standard

  faults:
    leak:
      description: The evacuated tank gains 6 Pa a minute
      parameters: {leak_time: 1e6 s}
    timing-error:
      description: The counter reads 4 ms short, as the comparison of the two tanks suggested (Sec. 4.1)
      parameters: {timing_error: -4 ms}
    drift:
      description: The tank transducer reads 20 ppm higher in each run than in the last
      parameters: {gauge_drift: 20 ppm}
    overlap:
      description: The bypass valve is so slow that the tank valve opens before it has shut
      parameters: {bypass_travel: 100 ms}
    trigger-difference:
      description: The inventory transducer's zero jumps near the end of the fill, which ends it at another pressure
      when: "tank_valve == open and P_ideal > P_room - 2[kPa]"
      parameters: {zero_shift: 8 kPa}
    unsteady-bath:
      description: The bath's controller hunts by ±10 mK
      parameters: {bath_swing: 10 mK}
    uneven-bath:
      description: The propeller has stopped, and the ends of the bath differ by 10 mK
      parameters: {bath_gradient: 10 mK}
    unchoked-venturi:
      description: The throat is so wide that the pressure before it is little above the room's
      parameters: {P_venturi: 120 kPa}
    stuck-valve:
      description: The tank valve does not open
      stuck: tank_valve
    overload:
      description: The tank transducer reports an overload during the fill
      when: &filling "tank_valve == open and P_ideal > 50[kPa]"
      overload: tank_pressure
    timeout:
      description: The inventory transducer stops answering during the fill
      when: *filling
      timeout: inventory_pressure
    lost-link:
      description: The link to the valves and the tank transducer drops during the fill
      when: *filling
      lost_link: [tank_valve, bypass_valve, pump_valve, tank_pressure]
