format: 1
name: piston-drycal-real
title: DryCal prover on its serial port; to be edited
description: >-
  Set the instrument to volumetric flow: a standardised reading is refused. The addresses and the source are
  placeholders. No driver has met real hardware.
standard: piston-drycal

# Edit each resource. As they stand, they are the ports of 'measurand simulate piston-drycal-simulated'.
instruments:
  prover: {driver: mesa-drycal, resource: "TCPIP::127.0.0.1::15045::SOCKET"}              # such as COM3
  source: {driver: modbus, resource: "TCPIP::127.0.0.1::15046::SOCKET", word_order: big}  # your controller, port 502

channels:
  setpoint: {instrument: source, holding_register: 0, type: float32, unit: mL/min}

  # Each reading is answered when its own stroke ends, which takes minutes at the foot of a cell's range.
  volume_flow: {instrument: prover, measure: volume_flow, timeout: 5 min}
  ambient_pressure: {instrument: prover, measure: pressure, timeout: 5 min}
  gas_temperature: {instrument: prover, measure: temperature, timeout: 5 min}
