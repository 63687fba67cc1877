format: 1
name: piston-large
title: Dry piston prover, large cell (Padden 2002)

# The measurement equation, F = V_M * C_P / t + F_leak, is in prover.yaml. rig.yaml extends that with the procedure.
# This file gives the dimensions, leak and scatter of one cell.
extends: rig.yaml

settings:
  # The scatter was measured up to 25 L/min. Above that, use the case `detector-sampling`.
  flow: {value: 25000 mL/min, range: [80 mL/min, 50000 mL/min]}

geometry:
  # The paper does not give this piston's size. D_m and h / w are worked back from its 11 ppm and 36 ppm, so the
  # checks of those rows test the arithmetic only.
  D_m: {value: 46.2 mm, description: "Piston diameter (inferred: 0.508 um / 11 ppm)"}
  h: {value: 21.0 mm, description: Height of the piston (inferred for the assumed mass)}
  w: {value: 25 g, description: Mass of the piston (assumed)}
  z_upper: 4.00 in
  slit_image: 0.0069 in
  V_D: 200 mL  # assumed

inputs:
  usual_leak: 0.31 mL/min
  u_pressure: 45 ppm
  s_10000: {value: 0.029 %, description: Scatter of strokes at 10 L/min}
  s_25000: {value: 0.034 %, description: Scatter of strokes at 25 L/min}

sensors:
  gauge: {range: 5 cmH2O_20C}

equations:
  s_stroke: max(s_10000, s_25000)

hardware:
  profile: piston-large-simulated

results:
  F: {unit: mL/min, k: 2}
  F_std: {unit: sccm, k: 2}

published: {file: piston-large.published.yaml}
