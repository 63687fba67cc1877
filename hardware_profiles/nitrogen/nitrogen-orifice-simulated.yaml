format: 1
name: nitrogen-orifice-simulated
title: Simulated nitrogen flow facility, orifice against the weigh tank
description: The orifice plate in the simulated gas loop. The parameters are made up.

extends: [nitrogen-gas-simulated.yaml, parts/orifice-plate.yaml, nitrogen-orifice-real.yaml]

plant:
  standard: nitrogen-orifice
