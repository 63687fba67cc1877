format: 1
name: ea402-s4-gauge-block
title: Gauge block of 50 mm, with a product of two zero estimates (EA-4/02 S4)
references:
  - "EA-4/02, Evaluation of the uncertainty of measurement in calibration, S4"

inputs:
  l_S:
    value: 50.000020 mm
    uncertainty:
      certificate: {expanded: 30 nm, k: 2}
      drift: {half_width: 30 nm, distribution: triangular}
  dl:
    value: -94 nm
    uncertainty:
      pooled_repeatability: {u: '12[nm] / sqrt(5)', type: A}
      comparator: {half_width: 32 nm, distribution: rectangular}
  L: 50 mm
  alpha: 11.5e-6 1/K
  dt:
    value: 0 K
    uncertainty:
      limits: {half_width: 0.05 K, distribution: rectangular}
  d_alpha:
    value: 0 1/K
    uncertainty:
      limits: {half_width: 2.0e-6 1/K, distribution: triangular}
  theta:
    value: 0 K
    uncertainty:
      limits: {half_width: 0.5 K, distribution: rectangular}
  dl_V:
    value: 0 nm
    uncertainty:
      off_centre: {half_width: 6.7 nm, distribution: rectangular}

equations:
  l_X: l_S + dl - L * (alpha * dt + d_alpha * theta) - dl_V

results:
  l_X: {unit: mm, k: 2}

published: {file: ea402-s4-gauge-block.published.yaml}
