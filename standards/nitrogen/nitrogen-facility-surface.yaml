format: 1
title: NIST nitrogen flow facility, liquid flow, with the load cell calibrated over load and pressure
description: For a rig that can hang one, two or four weights, and set the tank's pressure.

extends: [cell-surface.yaml, nitrogen-facility.yaml]

hardware:
  profile: nitrogen-facility-surface-simulated
  cases: [saturated-ullage, coolprop, real-vapour, cell-surface]
