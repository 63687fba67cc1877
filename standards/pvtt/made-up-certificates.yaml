format: 1
title: Tank pressure gauges, with made-up certificates
description: >-
  The transducer's correction and drift come from its calibrations at 100 kPa, as on the control chart of Fig. A2. The paper
  prints none of that chart's values, so the numbers, dates and corrections here are made up. Copy this file, and put in
  your own.

extends: pressure-gauges.yaml

sensors:
  transducer:
    correlated: {calibration: null}  # each certificate carries the piston gauge's 17 ppm of Table A1
    per_occasion: {drift: null}
    drift: history
    certificates:
      - number: MADE-UP-1
        date: 2001-01-15
        points:
          indication: &at {unit: kPa, values: [100]}
          correction: {unit: ppm, values: [0]}
          u: &u {unit: ppm, values: [17]}
      - {number: MADE-UP-2, date: 2001-07-16, points: {indication: *at, correction: {unit: ppm, values: [45]}, u: *u}}
      - {number: MADE-UP-3, date: 2002-01-14, points: {indication: *at, correction: {unit: ppm, values: [-50]}, u: *u}}
      - {number: MADE-UP-4, date: 2002-07-15, points: {indication: *at, correction: {unit: ppm, values: [20]}, u: *u}}

readings:
  P: null  # it serves only Table A2
