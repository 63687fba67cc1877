format: 1
title: Barometer, used in calibrating the static pressure transducers
description: >-
  The paper adds the barometer's percentage to each line pressure's percentage, without scaling it down, and takes
  it as independent from one transducer to the next. So each transducer uses a copy of its own, with `relative: true`.
references: ["NIST Technical Note 1364 (1994), Table E.1"]

inputs:
  P:
    description: Atmospheric pressure
    value: 87.9 kPa
    uncertainty:
      fit: {u: 0.0062 %, type: A}
      bourdon_gauge: 0.0047 %
      datalogger: 0.0014 %
      converter: 0.046 %

published: {file: barometer.published.yaml}
