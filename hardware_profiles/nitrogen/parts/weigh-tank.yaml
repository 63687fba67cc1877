format: 1
title: The simulated weigh tank, which the liquid loop and the gas loop share
description: >-
  The load cell feels the tank, the liquid in it, the gas that the liquid displaces and the liquid that the inlet pipe
  displaces. The fluids are CoolProp's. The cell is linear, and the parameters are made up.

plant:
  fluids: {true_nitrogen: Nitrogen, true_helium: Helium}

  parameters:
    pump_gain: {value: 1.004, description: The true flow is never quite the one that was set}
    P_tank: {value: 517 kPa, scatter: 2 kPa}
    T_tank: {value: 86.9 K, scatter: 0.1 K}
    T_ullage: {value: 87.5 K, scatter: 0.2 K}
    ullage_warming: {value: 0.2 K, description: From the first level to the second}
    tare: 100 kg
    cell_gain: {value: 0.003002 1/t, description: Bridge ratio per load}
    V_excitation: {value: 10 V, scatter: 1 mV}
    drain_time: 5 s
    leak: {value: 0 kg/s, description: Through the shut drain}
    liquid_density: "true_nitrogen.density(P_tank, T_tank) + error(rho_tank)"
    P_vapour: {value: 0.9999 * true_nitrogen.saturation_pressure(T_tank), description: Just short of condensing}
    saturated_density:
      description: Of the ullage at the liquid's temperature, by Dalton's law
      value: true_nitrogen.density(P_vapour, T_tank) + true_helium.density(P_tank - P_vapour, T_tank)
    V_upper: V_heel + draft / liquid_density

  states:
    pump: {follows: setpoint * pump_gain, lag: 5 s, unit: kg/s}
    drain_opening: {ramp: drain_valve == open, over: 1 s}
    weights_down: {ramp: weight_lift == hanging, over: 3 s}
    liquid: {start: 0 kg, rate: (1 - drain_opening) * (arriving - leak) - drain_opening * liquid / drain_time}

  variables:
    mass_flow: {is: pump, description: True flow through the test section; a meter on this rig reads it}
    arriving:
      description: What the pipe stores during a draft, and the error of the heel's correction, never reach the cell
      is: pump * (1 - (error(m) + error(m_heel)) / draft)
    V_liquid: liquid / liquid_density
    T_gas: T_ullage + ullage_warming * (V_liquid - V_heel) / (V_upper - V_heel)
    gas_density: saturated_density * T_tank / T_gas + error(rho_ullage)
    hooked: weights
    load:
      description: The scatter of the cell's calibration is put on the hanging weights
      is: >-
        tare + liquid - V_liquid * gas_density + displaced * liquid
        + weights_down * hooked / (1 - error(S) * cell_gain)
    bridge_ratio: cell_gain * load

  channels:
    excitation: {is: V_excitation, noise: 0.3 mV, step: 0.6 mV}
    bridge: {is: V_excitation * bridge_ratio, noise: 1 uV, step: 1 uV}
    gate: "if(drain_valve == closed and V_liquid > V_heel and V_liquid < V_upper, 5[V], 0[V])"
    liquid_volume: V_liquid
    tank_pressure: {is: P_tank, like: P9}
    tank_temperature: &T13 {is: T_tank, like: T13}
    surface_temperature: *T13
    ullage_temperature: {is: T_gas, like: TS_end}
    timer: {is: time, start: V_liquid > V_heel, stop: V_liquid > V_upper, like: t}

  truth:
    mdot: flow * pump_gain

  faults:
    leak:
      description: The shut drain passes 10 g/s, which no step can see
      parameters: {leak: 10 g/s}
    stuck-valve:
      description: The drain does not shut
      stuck: drain_valve
