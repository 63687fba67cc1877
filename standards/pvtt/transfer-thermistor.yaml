format: 1
title: Temperature transfer standard
description: The four-wire thermistor that carries the temperature scale to the flow laboratory.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.2

inputs:
  T:
    description: Temperature shown by the transfer standard
    value: 300 K
    uncertainty:
      calibration: {u: 1.2 mK, evidence: Wright 2003 Table A3}
      fit_residuals: {u: 0.3 mK, evidence: Wright 2003 Table A3}
      drift: {u: 0 mK, description: None seen in seven years, evidence: Wright 2003 Table A3}
      self_heating: {u: 0 mK, description: With radiation, evidence: Wright 2003 Table A3}

published: {file: transfer-thermistor.published.yaml}
