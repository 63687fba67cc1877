format: 1
title: Differential pressure across the orifice
description: Each pipe has its own transducer, and the paper evaluates each transducer at three pressures.
references: ["NIST Technical Note 1364 (1994), Tables E.6 and E.7"]

uses:
  lab: electronics.yaml
  tabulated: transducer-tables.yaml

sensors:
  transducer_6715:
    range: 63 kPa
    correlated:
      fit: {u: tabulated.e6_fit(dp), type: A, evidence: TN 1364 Table E.6}
      bourdon_gauge: tabulated.e6_bourdon_gauge(dp)
      datalogger: lab.datalogger of reading
      converter: tabulated.e6_converter(dp)
    uncorrelated:
      dynamics: {u: tabulated.e6_dynamics(dp), type: A}
  transducer_81000:
    range: 250 kPa
    correlated:
      fit: {u: tabulated.e7_fit(dp), type: A, evidence: TN 1364 Table E.7}
      bourdon_gauge: tabulated.e7_bourdon_gauge(dp)
      datalogger: lab.datalogger of reading
      converter: tabulated.e7_converter(dp)
    uncorrelated:
      dynamics: {u: tabulated.e7_dynamics(dp), type: A}

readings:
  dp: {sensor: transducer_6715, nominal: 6.221 kPa, description: Mean differential pressure}

# For a transducer of your own, in a file that extends this one. There, this `interpolate` hides the one for columns.
functions:
  table_e6:
    description: Uncertainty at dp, from percentages at the three pressures of Table E.6
    args: {a: "1", b: "1", c: "1"}
    returns: interpolate(6.221[kPa], a, 24.88[kPa], b, 43.55[kPa], c)
  table_e7:
    description: Uncertainty at dp, from percentages at the three pressures of Table E.7
    args: {a: "1", b: "1", c: "1"}
    returns: interpolate(24.88[kPa], a, 99.54[kPa], b, 174.2[kPa], c)
  interpolate:
    description: Straight lines in pascals between three points; below them the same pascals, above them the same percentage
    args: {p1: kPa, percent1: "1", p2: kPa, percent2: "1", p3: kPa, percent3: "1"}
    where:
      u1: p1 * percent1 / 100
      u2: p2 * percent2 / 100
      u3: p3 * percent3 / 100
      lower: u1 + (u2 - u1) * (dp - p1) / (p2 - p1)
      upper: u2 + (u3 - u2) * (dp - p2) / (p3 - p2)
    returns: if(dp < p1, u1, if(dp < p2, lower, if(dp < p3, upper, u3 * dp / p3)))

cases:
  small-pipe:
    description: The 52.50 mm pipe and its transducer, in place of the 103.7 mm pipe
    readings: {dp: {sensor: transducer_81000}}
  as-printed:
    description: The paper's own slips, for checking the figures that inherit them
    uses: {tabulated: {case: as-printed}}

published: {file: differential-pressure.published.yaml}
