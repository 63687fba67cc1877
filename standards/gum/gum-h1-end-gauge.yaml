format: 1
name: gum-h1-end-gauge
title: End gauge of 50 mm compared with a standard (GUM H.1)
references:
  - "JCGM 100:2008, Guide to the expression of uncertainty in measurement, H.1"

inputs:
  l_s:
    value: 50000623 nm
    uncertainty:
      certificate: {u: 25 nm, dof: 18}
  d:
    value: 215 nm
    uncertainty:
      repeatability: {u: 5.8 nm, type: A, dof: 24}
      comparator_random: {u: 3.9 nm, dof: 5}
      comparator_systematic: {u: 6.7 nm, dof: 8}
  alpha_s:
    value: 11.5e-6 1/K
    uncertainty:
      handbook: {half_width: 2.0e-6 1/K, distribution: rectangular}
  t_bed:
    value: 19.9 degC
    uncertainty:
      mean: 0.2 K
      cycling: {half_width: 0.5 K, distribution: arcsine}
  t_ref: 20 degC
  d_alpha:
    value: 0 1/K
    uncertainty:
      limits: {half_width: 1.0e-6 1/K, distribution: rectangular, dof: 50}
  d_theta:
    value: 0 K
    uncertainty:
      limits: {half_width: 0.05 K, distribution: rectangular, dof: 2}

equations:
  theta: t_bed - t_ref
  l: l_s + d - l_s * (d_alpha * theta + alpha_s * d_theta)

results:
  l: {unit: nm, coverage: 99 %}

published: {file: gum-h1-end-gauge.published.yaml}
