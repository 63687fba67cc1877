format: 1
name: nitrogen-turbine-real
title: Nitrogen flow facility, gas loop and turbines; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: nitrogen-turbine

# Edit each resource. As they stand, they are the ports of 'measurand simulate nitrogen-turbine-simulated'.
instruments:
  controller: {driver: modbus, resource: "TCPIP::127.0.0.1::15030::SOCKET", word_order: big}  # your controller, port 502
  logger: {driver: keysight-34970a, resource: "TCPIP::127.0.0.1::15031::SOCKET"}  # such as GPIB0::9::INSTR
  counter: {driver: hp-53131a, resource: "TCPIP::127.0.0.1::15032::SOCKET"}       # such as GPIB0::3::INSTR

channels:
  # Wire each so that 0, which is also what a dead controller gives, is its safe state.
  setpoint: {instrument: controller, holding_register: 0, type: float32, unit: kg/s}
  bypass_setpoint: {instrument: controller, holding_register: 2, type: float32, unit: kg/s}
  # Wire this to the timer, and to the gate input of each totalizer.
  count_gate: {instrument: controller, coil: 2, states: {low: 0, high: 1}}

  turbine_pressure: {instrument: logger, measure: dc_voltage, with: {channel: 103}, scale: {from: [0 V, 10 V], to: [0 MPa, 5 MPa]}}
  turbine_temperature:
    instrument: logger
    measure: four_wire_resistance
    with: {channel: 108}
    scale: {from: [100 ohm, 111.7 ohm], to: [273.15 K, 303.15 K]}

  timer: {instrument: counter, measure: interval, with: {start_level: 2.5, stop_level: 2.5, stop_slope: NEG}}
  pulse_counter: {instrument: logger, measure: total, with: {channel: 203}}
  reference_counter: {instrument: logger, measure: total, with: {channel: 303}}
