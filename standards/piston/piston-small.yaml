format: 1
name: piston-small
title: Dry piston prover, small cell (Padden 2002)

# The measurement equation, F = V_M * C_P / t + F_leak, is in prover.yaml. rig.yaml extends that with the procedure.
# This file gives the dimensions, leak and scatter of one cell.
extends: rig.yaml

settings:
  flow: {value: 400 mL/min, range: [10 mL/min, 400 mL/min]}

geometry:
  # The paper does not give this piston's size. D_m and h / w are worked back from its 55 ppm and 113 ppm, with h
  # rounded up so that Table 5's 107 ppm follows too. The checks of those rows therefore test the arithmetic only.
  D_m: {value: 9.24 mm, description: "Piston diameter (inferred: 0.508 um / 55 ppm)"}
  h: {value: 6.44 mm, description: Height of the piston (inferred for the assumed mass)}
  w: {value: 1.0 g, description: Mass of the piston (assumed)}
  z_lower: {uncertainty: {location: {u: 31 microinch, evidence: "Padden 2002, Table 3"}}}
  z_upper: 5.00 in
  slit_image: 0.0079 in  # Table 4 misprints it
  V_D: 10 mL  # assumed

inputs:
  usual_leak: 0.05 mL/min
  s_30: {value: 0.032 %, description: Scatter of strokes at 30 mL/min}
  s_100: {value: 0.031 %, description: Scatter of strokes at 100 mL/min}
  s_200: {value: 0.019 %, description: Scatter of strokes at 200 mL/min}
  s_400: {value: 0.028 %, description: Scatter of strokes at 400 mL/min}

equations:
  s_stroke: max(s_30, s_100, s_200, s_400)

hardware:
  profile: piston-small-simulated

results:
  F: {unit: mL/min, k: 2}
  F_std: {unit: sccm, k: 2}

published: {file: piston-small.published.yaml}
