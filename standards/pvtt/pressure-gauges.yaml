format: 1
title: Tank pressure gauges
description: A quartz transducer for the full tank, and thermocouple gauges for the empty one.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.1.1

uses:
  piston_gauge: piston-gauge.yaml

sensors:
  transducer:
    description: Paroscientific 740
    range: 200 kPa
    correlated:
      calibration: {from: piston_gauge.P, relative: true}
    per_occasion:
      drift:
        description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward.
        u: 60 ppm
        distribution: rectangular
        evidence: Wright 2003 Table A2
    uncorrelated:
      residuals: {u: 14 ppm, description: With hysteresis and thermal effects, evidence: Wright 2003 Table A2}
  vacuum_gauge:
    description: Varian ConvecTorr pair
    correlated:
      calibration: {u: 5 % of reading, evidence: Wright 2003 Sec. 6.1.1}

readings:
  P: {description: The reading that Table A2 describes, sensor: transducer, nominal: 100 kPa}

published: {file: pressure-gauges.published.yaml}
