format: 1
name: nitrogen-facility-surface-simulated
title: Simulated nitrogen flow facility, liquid loop, with a load cell that is not linear
description: The load cell's gain follows the load and the pressure.

extends: [nitrogen-facility-simulated.yaml, parts/cell-surface.yaml, nitrogen-facility-surface-real.yaml]

plant:
  standard: nitrogen-facility-surface
