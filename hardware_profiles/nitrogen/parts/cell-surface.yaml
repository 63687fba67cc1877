format: 1
title: A simulated load cell whose gain follows the load and the pressure, for the case cell-surface
description: Both effects are made up. The standard knows neither, and has to measure them.

extends: weigh-tank.yaml

plant:
  parameters:
    P_tank: {value: P_working}
    cell_droop: {value: 0.005 1/t, description: Relative fall in gain per load}
    cell_squeeze: {value: 0.003 1/MPa, description: Relative rise in gain per pressure}
  states:
    P_helium: {follows: helium_setpoint + P_tank - P_working, lag: 10 s, unit: kPa}
  variables:
    hooked: if(weights_hooked == one, weight_1, if(weights_hooked == two, weight_1 + weight_2, weights))
    bridge_ratio: cell_gain * load * (1 - cell_droop * load) * (1 + cell_squeeze * (P_helium - P_working))
  channels:
    tank_pressure: {is: P_helium}
  faults:
    stuck-hook:
      description: All four weights hang, however many are asked for
      stuck: weights_hooked
