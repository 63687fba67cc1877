format: 1
title: The liquid loop, with the case cell-surface in every run
description: For a rig that can hang one, two or four weights, and set the tank's pressure.

extends: nitrogen-facility.yaml

hardware:
  cases: [saturated-ullage, coolprop, real-vapour, cell-surface]
