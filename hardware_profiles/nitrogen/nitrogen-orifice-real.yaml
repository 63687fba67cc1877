format: 1
name: nitrogen-orifice-real
title: Nitrogen flow facility, orifice against the weigh tank; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: nitrogen-orifice

extends: nitrogen-gas-real.yaml

channels:
  orifice_pressure: {<<: &volts {instrument: logger, measure: dc_voltage}, with: {channel: 110}, scale: {from: [0 V, 10 V], to: [0 MPa, 5 MPa]}}
  # The 52.50 mm pipe's transducer spans 250 kPa.
  differential_pressure: {<<: *volts, with: {channel: 120}, scale: {from: [0 V, 10 V], to: [0 kPa, 63 kPa]}}
  orifice_temperature:
    instrument: logger
    measure: four_wire_resistance
    with: {channel: 109}
    scale: {from: [100 ohm, 111.7 ohm], to: [273.15 K, 303.15 K]}
