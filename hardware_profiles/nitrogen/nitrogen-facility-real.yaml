format: 1
name: nitrogen-facility-real
title: Nitrogen flow facility, liquid loop; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: nitrogen-facility

# Edit each resource. As they stand, they are the ports of 'measurand simulate nitrogen-facility-simulated'.
instruments:
  controller: {driver: modbus, resource: "TCPIP::127.0.0.1::15030::SOCKET", word_order: big}  # your controller, port 502
  logger: {driver: keysight-34970a, resource: "TCPIP::127.0.0.1::15031::SOCKET"}  # such as GPIB0::9::INSTR
  counter: {driver: hp-53131a, resource: "TCPIP::127.0.0.1::15032::SOCKET"}       # such as GPIB0::3::INSTR
  recorder: {driver: nidaqmx, resource: EditMe}                                   # such as Dev1

channels:
  # Wire each so that 0, which is also what a dead controller gives, is its safe state.
  drain_valve: {instrument: controller, coil: 0, states: {open: 0, closed: 1}}
  weight_lift: {instrument: controller, coil: 1, states: {lifted: 0, hanging: 1}}
  setpoint: {instrument: controller, holding_register: 0, type: float32, unit: kg/s}

  excitation: {instrument: recorder, analog_input: ai0, range: [-10 V, 10 V], scale: {from: [0 V, 5 V], to: [0 V, 10 V]}}
  bridge: {instrument: recorder, analog_input: ai1, range: [-100 mV, 100 mV]}
  gate: {instrument: recorder, analog_input: ai2, range: [-10 V, 10 V]}

  liquid_volume: {<<: &volts {instrument: logger, measure: dc_voltage}, with: {channel: 101}, scale: {from: [0 V, 10 V], to: [0 L, 378 L]}}
  tank_pressure: {<<: *volts, with: {channel: 102}, scale: &pressure {from: [0 V, 10 V], to: [0 kPa, 1000 kPa]}}
  line_pressure: {<<: *volts, with: {channel: 103}, scale: *pressure}

  # Platinum thermometers, straight from 80 K to 90 K. Take each one's two points from its calibration.
  tank_temperature: &T13
    instrument: logger
    measure: four_wire_resistance
    with: {channel: 104}
    scale: {from: [21.5 ohm, 25.8 ohm], to: [80 K, 90 K]}
  surface_temperature: *T13
  line_temperature: {<<: *T13, with: {channel: 105}}
  ullage_temperature: {<<: *T13, with: {channel: 106}, average: [{with: {channel: 106}}, {with: {channel: 107}}]}

  timer: {instrument: counter, measure: interval, with: {start_level: 2.5, stop_level: 2.5, stop_slope: NEG}}
  # Wire the gate to the totalizer's own gate input.
  pulse_counter: {instrument: logger, measure: total, with: {channel: 203}}
