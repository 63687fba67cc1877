format: 1
name: pvtt-677l-volume-simulated
title: Simulated weighing of the 677 L tank's volume
description: The gas and the room's air are CoolProp's. Every parameter is assumed, and the tank's true volume is made up.

extends: pvtt-677l-volume-real.yaml

plant:
  standard: pvtt-677l-volume

  fluids:
    true_gas: {name: Nitrogen, of: nitrogen}
    true_air: {name: HumidAir}

  parameters:
    V_tank: {value: 677.21 L, description: The hidden volume}
    T_bath: {value: 296.5 K, scatter: 0.5 mK}
    P_air: 100.5 kPa
    T_air: 297.9 K
    h_air: 13.2 %
    air_density: true_air.density(P_air, T_air, h_air)
    R_gas: true_gas.gas_constant / true_gas.molar_mass
    Z_slope:
      description: The compressibility factor is taken as linear in pressure, and is exact near the end of the discharge
      value: "(true_gas.Z(55[kPa], 296.5[K]) - 1) / 55[kPa]"
    shell: {value: 3817.9 g, description: The cylinder with no gas}
    V_inside: 3.4 L
    charge: {value: 424.5 g, scatter: 1 g, description: Gas in the full cylinder}
    discharge_time: 5 min
    pump_time: 30 s
    P_ultimate: 1 Pa
    settling_time: 60 s
    comparator_gain: 1.00002
    leak_time: {value: 1e13 s, description: For a leak to fill the tank}

  states:
    m_C: {start: charge, rate: -discharge, description: Gas in the cylinder}
    m_T: {start: m_room, rate: discharge + leak - to_pump, description: Gas in the tank}
    chill: {follows: "discharge * 5[K*s/g]", lag: settling_time, description: Of the tank's gas by the expansion}

  events:
    # Room air fills the coupling, and is shut in with the tank's gas. It is counted by its mass, as if it were that gas.
    disconnected:
      when: coupling == apart and m_C < charge / 2
      set: {m_T: m_T + V_coupling * air_density * (1 - P_T / P_air)}

  variables:
    V_filled:
      description: The scatter that the standard declares for its result is a change in the space that the gas fills
      is: V_tank + V_extra - error(V)
    m_room: P_air * V_tank / (R_gas * T_bath)
    P_ideal: m_T * R_gas * (T_bath - chill) / V_filled
    P_T: P_ideal / (1 - Z_slope * P_ideal)
    discharge: "if(cylinder_valve == open, 1, 0) * (m_C - m_T * V_inside / V_tank) / discharge_time"
    to_pump: "if(pump_valve == open, 1, 0) * (m_T - m_room * P_ultimate / P_air) / pump_time"
    leak: (m_room - m_T) / leak_time
    # What each load seems to weigh in air. The errors of a weighing are those that the standard declares.
    cylinder_load: >-
      shell + m_C - air_density * (empty.cylinder.V + full.dilation * m_C / charge)
      - if(m_C > charge / 2, error(full.m), error(empty.m))
    heavy_load: (m_heavy + error(full.m_ref)) * (1 - air_density / empty.masses.rho)
    light_load: (m_light + error(empty.m_ref)) * (1 - air_density / empty.masses.rho)
    on_pan: "if(pan == cylinder, cylinder_load, if(pan == heavy_masses, heavy_load, if(pan == light_masses, light_load, 0[g])))"

  channels:
    comparator: {is: comparator_gain * on_pan, offset: 12 mg, noise: 0.5 mg, step: 1 mg}
    room_pressure: {is: P_air, like: empty.P_room}
    room_temperature: {is: T_air, like: empty.T_room}
    room_humidity: {is: h_air, like: empty.h_room}
    tank_vacuum: {is: P_T, like: P_i}
    tank_pressure: {is: P_T, like: P_f}
    bath_temperature: {is: T_bath, like: T_f}

  truth:
    V: V_tank

  faults:
    leak:
      description: The evacuated tank gains 0.06 Pa a minute
      parameters: {leak_time: 1e8 s}
    stuck-valve:
      description: The cylinder's valve does not open
      stuck: cylinder_valve
