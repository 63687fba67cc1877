format: 1
name: nozzle-bank-real
title: Bank of sonic nozzles; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: nozzle-bank

# Edit each resource. As they stand, they are the ports of 'measurand simulate nozzle-bank-simulated'.
instruments:
  controller: {driver: modbus, resource: "TCPIP::127.0.0.1::15090::SOCKET"}                     # your controller, port 502
  barometer: {driver: paroscientific-digiquartz, resource: "TCPIP::127.0.0.1::15091::SOCKET"}  # such as COM4
  logger: {driver: keysight-34970a, resource: "TCPIP::127.0.0.1::15092::SOCKET"}               # such as COM3

channels:
  # Wire each valve so that 0, which is also what a dead controller gives, is closed.
  valves: {instrument: controller, holding_register: 0, type: uint16, unit: "1"}
  pressure: {instrument: barometer, measure: pressure}
  # A Pt100, linear near room temperature. Take the two points from its certificate.
  temperature:
    instrument: logger
    measure: four_wire_resistance
    with: {channel: 101}
    scale: {from: [107.793 ohm, 109.735 ohm], to: [20 degC, 25 degC]}
  humidity:
    instrument: logger
    measure: dc_voltage
    with: {channel: 102}
    scale: {from: [0 V, 1 V], to: [0 %, 100 %]}
  back_pressure:
    instrument: logger
    measure: dc_voltage
    with: {channel: 103}
    scale: {from: [0 V, 5 V], to: [0 kPa, 110 kPa]}
