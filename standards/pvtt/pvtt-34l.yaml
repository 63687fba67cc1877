format: 1
name: pvtt-34l
title: NIST PVTt gas flow standard, 34 L tank
description: >-
  Mass flow of nitrogen, argon or dried air, from the pressure, volume and temperature of the gas collected in a measured
  time.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003)
  - Wright, Moldover, Johnson and Mizuno, J. Fluids Eng. 125, 1058 (2003), cited below as JFE

# The measurement equation, mdot = (tank.V * (rho_f - rho_i) + dm_I) / t, is in collection.yaml, which rig.yaml extends.
# This file chooses the tank, its inventory volume and its range of flow.
extends: rig.yaml

uses:
  tank: tank-34l.yaml
  inventory: inventory-34l.yaml

settings:
  flow: {value: 10 slm, range: [1 slm, 100 slm]}

inputs:
  flow_max: 100 slm

hardware:
  profile: pvtt-34l-simulated

results:
  mdot: {unit: g/s, k: 2}
  q: {unit: slm, k: 2}

cases:
  minimum-flow:
    settings: {flow: 1 slm}
  maximum-flow:
    settings: {flow: 100 slm}

published: {file: pvtt-34l.published.yaml}
