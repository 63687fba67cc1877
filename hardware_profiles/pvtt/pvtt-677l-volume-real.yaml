format: 1
name: pvtt-677l-volume-real
title: PVTt rig, set up to weigh the 677 L tank's volume; to be edited
description: >-
  The flow rig's gauges and thermometry. The operator moves the cylinder and the masses, and reads the comparator and the
  room's instruments. Every address is a placeholder. No driver has met real hardware.
extends: pvtt-677l-real
standard: pvtt-677l-volume

instruments: {regulator: null, timer: null, recorder: null}

channels:
  cylinder_valve: {instrument: valves, coil: 3, states: {open: 1, closed: 0}}
  coupling: {instrument: operator}
  pan: {instrument: operator}
  comparator: {instrument: operator}
  room_pressure: {instrument: operator}
  room_temperature: {instrument: operator}
  room_humidity: {instrument: operator}

  # These serve only a collection.
  tank_valve: null
  bypass_valve: null
  setpoint: null
  inventory_pressure: null
  inventory_temperature: null
  bypass_trigger: null
  tank_trigger: null
  counter: null
