format: 1
name: pvtt-677l-real
title: PVTt rig, 677 L tank; to be edited
description: >-
  The gauges, the thermometry and the counter are the models that Wright, Johnson and Moldover name in J. Res. NIST 108, 21
  (2003). The rest, and every address, channel number and coefficient, is a placeholder. No driver has met real hardware.
standard: pvtt-677l

# Edit each resource. As they stand, they are the ports of 'measurand simulate pvtt-677l-simulated'.
instruments:
  valves: {driver: modbus, resource: "TCPIP::127.0.0.1::15020::SOCKET"}                      # your controller, port 502
  regulator: {driver: alicat, resource: "TCPIP::127.0.0.1::15021::SOCKET"}                   # such as COM3
  vacuum: {driver: varian-multi-gauge, resource: "TCPIP::127.0.0.1::15022::SOCKET"}          # such as COM4
  quartz: {driver: paroscientific-digiquartz, resource: "TCPIP::127.0.0.1::15023::SOCKET"}   # such as COM5
  source: {driver: keithley-224, resource: "TCPIP::127.0.0.1::15024::SOCKET"}                # such as GPIB0::19::INSTR
  scanner: {driver: keithley-7001, resource: "TCPIP::127.0.0.1::15025::SOCKET"}              # such as GPIB0::7::INSTR
  multimeter: {driver: keithley-2002, resource: "TCPIP::127.0.0.1::15026::SOCKET"}           # such as GPIB0::16::INSTR
  timer: {driver: hp-53131a, resource: "TCPIP::127.0.0.1::15027::SOCKET"}                    # such as GPIB0::3::INSTR
  recorder: {driver: nidaqmx, resource: EditMe}                                              # such as Dev1

channels:
  # Wire each valve so that 0, which is also what a dead controller gives, is its safe state.
  tank_valve: {instrument: valves, coil: 0, states: {open: 1, closed: 0}}
  bypass_valve: {instrument: valves, coil: 1, states: {open: 0, closed: 1}}
  pump_valve: {instrument: valves, coil: 2, states: {open: 1, closed: 0}}
  setpoint:
    instrument: regulator
    output: setpoint
    unit: slm
    range: [0 slm, 2100 slm]
    standard_conditions: {temperature: 25 degC, pressure: 101.325 kPa}

  tank_vacuum:
    instrument: vacuum
    measure: pressure
    average: [{with: {gauge: T1}}, {with: {gauge: T2}}]
  tank_pressure: {instrument: quartz, measure: pressure}

  # Each 5 kohm thermistor in turn carries 10 uA. Give each its own 'calibration', from its certificate.
  bath_temperature:
    instrument: multimeter
    measure: dc_voltage
    range: [10 mV, 100 mV]
    scale: {from: [0 mV, 10 mV], to: [0 ohm, 1000 ohm]}
    calibration: "1[K] / (1.285e-3 + 2.362e-4 * log(x / 1[ohm]) + 9.285e-8 * log(x / 1[ohm])^3)"
    agree_within: 20 mK
    average:
      - through: [{instrument: scanner, with: {channel: "1!1"}}, &current {instrument: source, with: {amperes: 1e-5}}]
      - through: [{instrument: scanner, with: {channel: "1!2"}}, *current]
      - through: [{instrument: scanner, with: {channel: "1!3"}}, *current]
      - through: [{instrument: scanner, with: {channel: "1!4"}}, *current]

  inventory_pressure:
    instrument: recorder
    analog_input: ai0
    range: [-10 V, 10 V]
    scale: {from: [0 V, 5 V], to: [0 kPa, 700 kPa]}
  inventory_temperature:
    instrument: recorder
    analog_input: ai1
    range: [-10 V, 10 V]
    scale: {from: [0 V, 5 V], to: [0 degC, 500 degC]}
  bypass_trigger: {instrument: recorder, analog_input: ai2, range: [-10 V, 10 V]}
  tank_trigger: {instrument: recorder, analog_input: ai3, range: [-10 V, 10 V]}

  counter: {instrument: timer, measure: interval, with: {start_level: 2.5, stop_level: 2.5}}

  # Add venturi_pressure, bath_upstream and bath_downstream if your rig has them; pvtt-677l-simulated.yaml shows how.
  # A run warns of each check that it must leave out without them.
