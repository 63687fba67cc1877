format: 1
name: pvtt-677l
title: NIST PVTt gas flow standard, 677 L tank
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
  tank: tank-677l.yaml
  inventory: inventory-677l.yaml

settings:
  flow: {value: 200 slm, range: [20 slm, 2000 slm]}

inputs:
  flow_max: 2000 slm

hardware:
  profile: pvtt-677l-simulated

results:
  mdot: {unit: g/s, k: 2}
  q: {unit: slm, k: 2}

cases:
  minimum-flow:
    settings: {flow: 20 slm}
  maximum-flow:
    settings: {flow: 2000 slm}

published: {file: pvtt-677l.published.yaml}
