format: 1
name: pvtt-34l-volume-simulated
title: Simulated expansion into the 34 L tank
description: >-
  The gas is CoolProp's, and stays at the bath's temperature. Every parameter is assumed, and the tank's true volume is made up.

extends: pvtt-34l-volume-real.yaml

plant:
  standard: pvtt-34l-volume

  fluids:
    true_gas: {name: Nitrogen, of: nitrogen}

  parameters:
    V_tank: {value: 34.052 L, description: The hidden volume}
    V_large: known.V + known_inventory.V
    T_bath: {value: 296.5 K, scatter: 0.5 mK}
    R_gas: true_gas.gas_constant / true_gas.molar_mass
    # The compressibility factor is taken as a parabola in pressure, through vacuum, 80 kPa and 160 kPa.
    Z_80: "true_gas.Z(80[kPa], 296.5[K]) - 1"
    Z_160: "true_gas.Z(160[kPa], 296.5[K]) - 1"
    rho_room: "100[kPa] / (R_gas * T_bath)"
    supply: 0.5 g/s
    link_time: {value: 2 s, description: For the small tank to follow the large one}
    pump_time: 5 s
    P_ultimate: 1 Pa
    leak_time: {value: 1e12 s, description: For a leak to fill the small tank}

  states:
    m_large: {start: rho_room * V_large, rate: "if(supply_valve == open, supply, 0[g/s]) - through_link"}
    m_small: {start: rho_room * V_tank, rate: through_link + leak - to_pump}

  variables:
    V_filled:
      description: The errors that the standard declares for the volume and the gained density change the space that the gas fills
      is: (V_tank + V_extra - error(V)) * (1 + error(rho_gained) / (0.95226 * P_fill / (R_gas * T_bath)))
    rho_large: m_large / V_large
    rho_small: m_small / V_filled
    # At rest the density falls with height as in an isothermal atmosphere.
    through_link: >-
      if(link_valve == open, 1, 0) * (rho_large * exp(-g * rise / (R_gas * T_bath)) - rho_small) * V_tank / link_time
    to_pump: "if(pump_valve == open, 1, 0) * (rho_small - P_ultimate / (R_gas * T_bath)) * V_tank / pump_time"
    leak: (rho_room - rho_small) * V_tank / leak_time
    P_large:
      solve: >-
        P_large = rho_large * R_gas * T_bath
        * (1 + Z_80 * P_large / 80[kPa] + (Z_160 / 2 - Z_80) * P_large / 80[kPa] * (P_large / 80[kPa] - 1))
      start: rho_large * R_gas * T_bath

  channels:
    tank_vacuum: {is: rho_small * R_gas * T_bath, like: P_empty}
    # The error of the step falls on the reading before the expansion.
    tank_pressure: {is: P_large - error(dP) * (1 - rho_small / rho_large), noise: 0.3 Pa}
    bath_temperature: {is: T_bath, noise: 0.2 mK}

  truth:
    V: V_tank

  faults:
    leak:
      description: The evacuated tank gains 0.06 Pa a minute
      parameters: {leak_time: 1e8 s}
    stuck-valve:
      description: The valve between the tanks does not open
      stuck: link_valve
