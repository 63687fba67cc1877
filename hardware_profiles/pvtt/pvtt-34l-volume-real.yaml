format: 1
name: pvtt-34l-volume-real
title: PVTt rig, set up to find the 34 L tank's volume by expansion; to be edited
description: >-
  The flow rig's gauges and thermometry, with the vacuum gauges on the small tank and the transducer on the large one.
  Every address is a placeholder. No driver has met real hardware.
extends: pvtt-677l-real
standard: pvtt-34l-volume

instruments: {regulator: null, timer: null, recorder: null}

channels:
  supply_valve: {instrument: valves, coil: 4, states: {open: 1, closed: 0}}
  link_valve: {instrument: valves, coil: 5, states: {open: 1, closed: 0}}

  # These serve only a collection.
  tank_valve: null
  bypass_valve: null
  setpoint: null
  inventory_pressure: null
  inventory_temperature: null
  bypass_trigger: null
  tank_trigger: null
  counter: null
