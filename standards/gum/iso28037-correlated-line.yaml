format: 1
name: iso28037-correlated-line
title: Straight line through points with correlated errors (ISO/TS 28037, 9)
description: >-
  The specification gives the covariance of y as a matrix. Here it is written as its causes: each point has an error of
  its own, and each half of the points shares an offset.
references:
  - "ISO/TS 28037:2010, Determination and use of straight-line calibration functions, clause 9. The data are as public
    repositories quote them; the original was not at hand."

tables:
  points:
    columns:
      x: {unit: '1', values: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]}
      half: {unit: '1', values: [1, 1, 1, 1, 1, 2, 2, 2, 2, 2]}
      u_offset: {unit: '1', values: [1, 1, 1, 1, 1, 2, 2, 2, 2, 2]}
      y:
        unit: '1'
        values: [1.3, 4.1, 6.9, 7.5, 10.2, 12.0, 14.5, 17.1, 19.5, 21.0]
        uncorrelated:
          own: 1
          offset: {u: u_offset, per: half}

fits:
  line:
    equation: y = a + b * x
    data: points
    parameters: {a: '1', b: '1'}

results:
  line.a: {k: 2}
  line.b: {k: 2}

published: {file: iso28037-correlated-line.published.yaml}
