format: 1
name: nitrogen-gas-simulated
title: Simulated nitrogen flow facility, gas loop and weigh tank
description: The heat exchangers are not modelled; what they store is drawn from the budget. The parameters are made up.

extends: [parts/cell-surface.yaml, nitrogen-gas-real.yaml]

plant:
  standard: nitrogen-gas

  parameters:
    P_line: {value: 3.87 MPa, scatter: 5 kPa}
    T_line: {value: 288.7 K, scatter: 0.2 K}
    exchanger_warming: {value: 0 kPa/s, description: While the drain is shut}

  states:
    P_exchanger: {start: 300 kPa, rate: (1 - drain_opening) * exchanger_warming}

  channels:
    line_pressure: {is: P_line, noise: 0.1 kPa}
    line_temperature: {is: T_line, noise: 5 mK}
    exchanger_pressure: {is: P_exchanger, noise: 0.02 kPa}

  faults:
    unsteady-exchanger:
      description: The main heat exchanger warms during the draft
      parameters: {exchanger_warming: 0.05 kPa/s}
