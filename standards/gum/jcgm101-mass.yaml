format: 1
name: jcgm101-mass
title: Conventional mass of a 100 g weight (JCGM 101, 9.3)
references:
  - "JCGM 101:2008, Propagation of distributions using a Monte Carlo method, 9.3"

inputs:
  m_R:
    value: 100000.000 mg
    uncertainty:
      certificate: 0.050 mg
  dm_R:
    value: 1.234 mg
    uncertainty:
      certificate: 0.020 mg
  rho_a:
    value: 1.20 kg/m^3
    uncertainty:
      limits: {half_width: 0.10 kg/m^3, distribution: rectangular}
  rho_W:
    value: 8000 kg/m^3
    uncertainty:
      limits: {half_width: 1000 kg/m^3, distribution: rectangular}
  rho_R:
    value: 8000 kg/m^3
    uncertainty:
      limits: {half_width: 50 kg/m^3, distribution: rectangular}
  rho_a0: 1.2 kg/m^3
  m_nom: 100 g

equations:
  dm: (m_R + dm_R) * (1 + (rho_a - rho_a0) * (1/rho_W - 1/rho_R)) - m_nom

results:
  dm: {unit: mg, coverage: 95 %}

published: {file: jcgm101-mass.published.yaml}
