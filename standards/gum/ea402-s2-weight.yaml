format: 1
name: ea402-s2-weight
title: Weight of 10 kg (EA-4/02 S2)
references:
  - "EA-4/02, Evaluation of the uncertainty of measurement in calibration, S2"

inputs:
  m_S:
    value: 10000.005 g
    uncertainty:
      certificate: {expanded: 45 mg, k: 2}
      drift: {half_width: 15 mg, distribution: rectangular}
  dm:
    value: 20 mg
    uncertainty:
      pooled_repeatability: {u: '25[mg] / sqrt(3)', type: A}
      eccentricity: {half_width: 10 mg, distribution: rectangular}
  dB:
    value: 0 mg
    uncertainty:
      buoyancy: {half_width: 10 mg, distribution: rectangular}

equations:
  m_X: m_S + dm + dB

results:
  m_X: {unit: g, k: 2}

published: {file: ea402-s2-weight.published.yaml}
