format: 1
name: nozzle-bank-simulated
title: Simulated bank of sonic nozzles
description: Room air passes a filter, the plenum and the nozzles, to a vacuum pump. All its figures are made up.

extends: nozzle-bank-real.yaml

plant:
  standard: nozzle-bank

  fluids:
    air: {name: HumidAir}

  parameters:
    P_room: {value: 100.5 kPa, scatter: 0.3 kPa}
    T_room: {value: 293.15 K, scatter: 0.3 K}
    RH_room: {value: 45 %, scatter: 1 %}
    filter_loss: {value: 60 Pa, description: For each step of flow}
    pump_load: {value: 2.5 kPa, description: Back pressure for each step of flow}

  states:
    P_plenum: {follows: P_room - filter_loss * valves, lag: 2 s}
    last_flow:
      description: It keeps its value once the valves have closed
      start: 0 g/s
      rate: if(valves > 0, (mass_flow - last_flow) / 1[s], 0[g/s^2])

  variables:
    G: >-
      flux_ratio * air.critical_flow_factor(P_plenum, T_room, RH_room)
      * sqrt(P_plenum * air.density(P_plenum, T_room, RH_room) * air.Z(P_plenum, T_room, RH_room))
    layer: "sqrt(air.viscosity(P_plenum, T_room, RH_room) / G)"
    area: >-
      sum((floor(valves / bank.size) - 2 * floor(valves / (2 * bank.size)))
      * (bank.a - bank.b * layer / sqrt(bank.d)) * bank.d^2)
    mass_flow: if(valves > 0, G * pi / 4 * area + error(mdot), 0[g/s])

  channels:
    pressure: {is: P_plenum, like: P_0, except: resolution, step: 1 Pa}
    temperature: {is: T_room, like: T_0, step: 1 mK}
    humidity: {is: RH_room, like: RH, step: 0.1 %}
    back_pressure: {is: "1[kPa] + pump_load * valves", noise: 20 Pa}

  truth:
    mdot: last_flow

  faults:
    weak-pump: {parameters: {pump_load: 10 kPa}}
    blocked-filter: {parameters: {filter_loss: 5 kPa}}
