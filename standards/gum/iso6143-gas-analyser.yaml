format: 1
name: iso6143-gas-analyser
title: Analysis function of a gas analyser, with errors in both variables (ISO 6143, B.2.3)
description: >-
  Twelve reference gases of known composition x give the responses y. A power law through them turns a sample's response
  into its composition. The numbers are plain, in the units of the example.
references:
  - "ISO 6143:2001, Gas analysis: comparison methods for determining and checking the composition of calibration gas
    mixtures, B.2.3. The data are as public repositories quote them; the original was not at hand."

inputs:
  y_sample: {value: 4950.6, uncertainty: {response: 11}}

tables:
  gases:
    columns:
      x:
        unit: '1'
        values: [1.0006, 1.0010, 1.9995, 3.0018, 3.9982, 4.0043, 4.9981, 5.9961, 7.9974, 7.9995, 9.9980, 10.0060]
        uncorrelated: {composition: u_x}
      u_x:
        unit: '1'
        values: [0.00134, 0.0011, 0.0032, 0.0034, 0.0058, 0.0058, 0.0058, 0.0078, 0.0084, 0.010, 0.012, 0.0104]
      y:
        unit: '1'
        values: [
          963.7988, 966.2585, 1912.5692, 2846.9306, 3754.9386, 3764.5905, 4647.1511, 5529.9991, 7246.0082, 7240.4767,
          8884.6955, 8902.6916]
        uncorrelated: {response: u_y}
      u_y:
        unit: '1'
        values: [14, 12.5, 16.8, 11.6, 10.8, 12.1, 14.4, 12.1, 11.9, 10.7, 10.1, 14.1]

fits:
  analysis:
    equation: x = b0 + b1 * y^(1 + b2)
    data: gases
    parameters:
      b0: {start: 0}
      b1: {start: 0.001}
      b2: {start: 0}

equations:
  x_sample: analysis.at(y_sample)

results:
  x_sample: {k: 2}

published: {file: iso6143-gas-analyser.published.yaml}
