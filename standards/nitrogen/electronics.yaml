format: 1
title: Electronics that every part of the nitrogen facility shares
references: ["NIST Technical Note 1364 (1994), Appendix C"]

inputs:
  datalogger:
    description: Relative standard uncertainty of the datalogger on its 1 V and 10 V ranges
    value: 0.0035 %
  converter:
    description: >-
      Standard uncertainty of the computer's converter from 5.12 V to 10.24 V; it halves with each lower range.
      Signal voltages are not published, so each transducer states its own share.
    value: 2.89 mV

# The paper takes one step of each instrument as the standard uncertainty, with no divisor.
sensors:
  timer:
    uncorrelated:
      step: {u: 0.001 s, evidence: TN 1364 Table C.1}
  counter:
    uncorrelated:
      step: {u: 1, evidence: TN 1364 Table C.1}

published: {file: electronics.published.yaml}
