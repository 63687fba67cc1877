format: 1
name: working-venturi-real
title: A venturi as a working standard; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: working-venturi

# Edit each resource. As they stand, they are the ports of 'measurand simulate working-venturi-simulated'.
instruments:
  regulator: {driver: modbus, resource: "TCPIP::127.0.0.1::15110::SOCKET", word_order: big}   # your controller, port 502
  gauge: {driver: paroscientific-digiquartz, resource: "TCPIP::127.0.0.1::15111::SOCKET"}     # such as COM4
  plenum_logger: {driver: keysight-34970a, resource: "TCPIP::127.0.0.1::15112::SOCKET"}       # such as COM3

channels:
  setpoint:
    instrument: regulator
    holding_register: 0
    type: float32
    unit: slm
    standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}
  pressure: {instrument: gauge, measure: pressure}
  # A Pt100, linear near room temperature. Take the two points from its certificate.
  temperature:
    instrument: plenum_logger
    measure: four_wire_resistance
    with: {channel: 101}
    scale: {from: [107.793 ohm, 109.735 ohm], to: [20 degC, 25 degC]}
  back_pressure:
    instrument: plenum_logger
    measure: dc_voltage
    with: {channel: 102}
    scale: {from: [0 V, 5 V], to: [0 kPa, 700 kPa]}
