format: 1
name: piston-medium
title: Dry piston prover, medium cell (Padden 2002)

# The measurement equation, F = V_M * C_P / t + F_leak, is in prover.yaml. rig.yaml extends that with the procedure.
# This file gives the dimensions, leak and scatter of one cell.
extends: rig.yaml

settings:
  flow: {value: 4000 mL/min, range: [25 mL/min, 8000 mL/min]}

geometry:
  # The example piston of Appendix I. The paper does not say that it is this cell's, but it gives this cell's rows
  # of Tables 2 and 5.
  D_m: 24 mm
  h: 12 mm
  w: 6.7 g
  z_upper: 4.00 in
  slit_image: 0.0074 in
  V_D: 50 mL  # assumed

inputs:
  usual_leak: 0.11 mL/min
  s_100: {value: 0.020 %, description: Scatter of strokes at 100 mL/min}
  s_2000: {value: 0.027 %, description: Scatter of strokes at 2000 mL/min}
  s_4000: {value: 0.030 %, description: Scatter of strokes at 4000 mL/min}
  s_8000: {value: 0.026 %, description: Scatter of strokes at 8000 mL/min}

equations:
  s_stroke: max(s_100, s_2000, s_4000, s_8000)

hardware:
  profile: piston-medium-simulated

results:
  F: {unit: mL/min, k: 2}
  F_std: {unit: sccm, k: 2}

published: {file: piston-medium.published.yaml}
