format: 1
name: nitrogen-gas-real
title: Nitrogen flow facility, gas loop and weigh tank; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: nitrogen-gas

# The weigh tank and the instruments are the liquid loop's.
extends: nitrogen-facility-surface-real.yaml

channels:
  line_pressure: {with: {channel: 301}, scale: {from: [0 V, 10 V], to: [0 MPa, 5 MPa]}}
  line_temperature: {with: {channel: 108}, scale: {from: [100 ohm, 111.7 ohm], to: [273.15 K, 303.15 K]}}
  exchanger_pressure: {instrument: logger, measure: dc_voltage, with: {channel: 302}, scale: {from: [0 V, 10 V], to: [0 kPa, 1000 kPa]}}
  pulse_counter: null
