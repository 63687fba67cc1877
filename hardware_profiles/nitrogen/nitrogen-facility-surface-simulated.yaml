format: 1
name: nitrogen-facility-surface-simulated
title: Simulated nitrogen flow facility, liquid loop, for the case cell-surface
description: The load cell's gain follows the load and the pressure.

extends: [nitrogen-facility-simulated.yaml, parts/cell-surface.yaml]

standard: nitrogen-facility-surface

plant:
  standard: nitrogen-facility-surface
