format: 1
title: Gap between a dry piston and its cylinder, from the leak through it
description: >-
  The bore of a narrow tube is hard to measure, so the gap is inferred from how fast the piston sinks under
  its own weight. This file holds that relation, its limits for imperfect shapes, and the paper's example.
references:
  - H. Padden, Uncertainty Analysis of a High-speed Dry Piston Flow Prover, Measurement Science Conference, 2002, Appendix I

functions:
  concentric_gap:
    description: Radial gap that passes a leak in laminar flow, for a centred piston; the wall's drag is neglected
    args: {leak: m^3/s, viscosity: Pa*s, height: m, diameter: m, weight: N}
    returns: (3 * leak * viscosity * height * diameter / weight)^(1/3)
  shape_factor:
    description: >-
      Mean gap over the concentric gap that leaks as much, for a gap that goes round the piston as
      1 + e*cos(n*angle). The leak follows the mean cube of the gap, which is 1 + 3/2*e^2 for any n.
    args: {e: '1'}
    returns: (1 + 3/2 * e^2)^(-1/3)

inputs:
  tapered: {value: 0.714, description: "Further factor for a bore that closes on the piston at one end, as the paper gives it"}
  upper: {value: 0.845, description: "Factor for an elliptical piston that touches at two points, as the paper gives it"}

  # The example
  F: {value: 0.3 mL/min, description: Leak}
  mu: {value: 1.835e-4 g/(cm*s), description: Viscosity of air}
  h: {value: 1.2 cm, description: Height of the piston}
  D: {value: 2.4 cm, description: Diameter of the piston}
  w: {value: 6.7 g, description: Mass of the piston}
  g: {value: 980.7 cm/s^2, description: Gravity}

equations:
  touching: {is: shape_factor(1), description: Factor for a round piston that rests against the wall}
  lower: {is: touching * tapered, description: Factor for such a piston in a tapered bore}
  d_0: {is: "concentric_gap(F, mu, h, D, w * g)", unit: um, description: Concentric gap of the example}

published: {file: clearance.published.yaml}
