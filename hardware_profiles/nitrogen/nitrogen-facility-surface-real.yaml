format: 1
name: nitrogen-facility-surface-real
title: Nitrogen flow facility, liquid loop, with the load cell calibrated over load and pressure; to be edited
description: Every model, address, channel number and coefficient is a placeholder. No driver has met real hardware.
standard: nitrogen-facility-surface

extends: nitrogen-facility-real.yaml

channels:
  weights_hooked: {instrument: operator}
  helium_setpoint: {instrument: operator}
