format: 1
title: The liquid loop, with a pulse meter under test
description: The gate that runs the timer runs the pulse counter too. The steps of a draft are in weighing-rig.yaml.
references: ["NIST Technical Note 1364 (1994), Sections 3.1 and 3.3"]

extends: [weighing-rig.yaml, meter-density.yaml]

readings:
  N:
    description: Pulses from the meter under test
    sensor: lab.counter
    unit: "1"
    nominal: 100[1/L] * draft / rho_meter  # an assumed meter; the paper describes none

hardware:
  channels:
    line_pressure: {unit: kPa, description: P7}
    line_temperature: {description: T10}
    pulse_counter: {unit: "1", description: The meter's pulses while the gate is high; armed and then read}

routines:
  arm_counters: [trigger: pulse_counter]
  read_test_section: [read: {P7: line_pressure, T10: line_temperature}]
  fetch_counters: [read: {N: pulse_counter}]
