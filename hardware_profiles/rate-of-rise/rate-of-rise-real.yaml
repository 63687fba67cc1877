format: 1
name: rate-of-rise-real
title: Rate-of-rise rig; to be edited
description: >-
  The logger has no sample clock, so captures poll it. Every model, address, channel number and scale is a placeholder.
  No driver has met real hardware.
standard: rate-of-rise

# Edit each resource. As they stand, they are the ports of 'measurand simulate rate-of-rise-simulated'.
instruments:
  logger: {driver: keysight-34970a, resource: "TCPIP::127.0.0.1::15080::SOCKET"}               # such as COM3
  controller: {driver: modbus, resource: "TCPIP::127.0.0.1::15081::SOCKET", word_order: big}  # your controller, port 502

channels:
  # Wire each valve so that 0, which is also what a dead controller gives, is closed.
  inlet: {instrument: controller, coil: 0, states: {open: 1, closed: 0}}
  pump: {instrument: controller, coil: 1, states: {open: 1, closed: 0}}
  setpoint:
    instrument: controller
    holding_register: 0
    type: float32
    unit: sccm
    standard_conditions: {temperature: 273.15 K, pressure: 101.325 kPa}
  pressure:
    instrument: logger
    measure: dc_voltage
    with: {channel: 101}
    scale: {from: [0 V, 10 V], to: [0 Pa, 13.3 kPa]}
  temperature: {instrument: logger, measure: thermocouple, with: {channel: 102, thermocouple: T}}
