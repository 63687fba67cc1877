format: 1
name: nitrogen-orifice-turbine-simulated
title: Simulated nitrogen flow facility, orifice against the turbine
description: The orifice plate in the simulated gas loop. The parameters are made up.

extends: [nitrogen-turbine-simulated.yaml, parts/orifice-plate.yaml, nitrogen-orifice-turbine-real.yaml]

plant:
  standard: nitrogen-orifice-turbine
