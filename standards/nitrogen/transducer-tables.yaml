format: 1
title: Uncertainties of the two differential transducers, at any pressure
references: ["NIST Technical Note 1364 (1994), Tables E.6 and E.7"]

tables:
  e6:
    description: Standard uncertainties of the transducer of the 103.7 mm pipe (Table E.6)
    columns:
      dp: {unit: kPa, values: [6.221, 24.88, 43.55]}
      fit: {unit: "%", values: [0.358, 0.090, 0.051]}
      bourdon_gauge: {unit: "%", values: [0.0362, 0.0097, 0.007]}
      converter: {unit: "%", values: [0.0502, 0.0555, 0.0380]}
      dynamics: {unit: "%", values: [0.066, 0.040, 0.036]}
  e7:
    description: Standard uncertainties of the transducer of the 52.50 mm pipe (Table E.7)
    columns:
      dp: {unit: kPa, values: [24.88, 99.54, 174.2]}
      fit: {unit: "%", values: [0.451, 0.113, 0.064]}
      bourdon_gauge: {unit: "%", values: [0.0500, 0.0147, 0.0096]}
      converter: {unit: "%", values: [0.0514, 0.0555, 0.0380]}
      dynamics: {unit: "%", values: [0.049, 0.038, 0.036]}

# Between a table's rows, uncertainties follow straight lines in pascals. Below the rows they keep the same pascals,
# and above them the same percentage.
functions:
  e6_fit: {args: {p: kPa}, returns: "interpolate(in_e6(p), e6.dp, e6.dp * e6.fit) * past_e6(p)"}
  e6_bourdon_gauge: {args: {p: kPa}, returns: "interpolate(in_e6(p), e6.dp, e6.dp * e6.bourdon_gauge) * past_e6(p)"}
  e6_converter: {args: {p: kPa}, returns: "interpolate(in_e6(p), e6.dp, e6.dp * e6.converter) * past_e6(p)"}
  e6_dynamics: {args: {p: kPa}, returns: "interpolate(in_e6(p), e6.dp, e6.dp * e6.dynamics) * past_e6(p)"}
  e7_fit: {args: {p: kPa}, returns: "interpolate(in_e7(p), e7.dp, e7.dp * e7.fit) * past_e7(p)"}
  e7_bourdon_gauge: {args: {p: kPa}, returns: "interpolate(in_e7(p), e7.dp, e7.dp * e7.bourdon_gauge) * past_e7(p)"}
  e7_converter: {args: {p: kPa}, returns: "interpolate(in_e7(p), e7.dp, e7.dp * e7.converter) * past_e7(p)"}
  e7_dynamics: {args: {p: kPa}, returns: "interpolate(in_e7(p), e7.dp, e7.dp * e7.dynamics) * past_e7(p)"}

  in_e6:
    description: The nearest pressure that Table E.6 covers
    args: {p: kPa}
    returns: min(max(p, min(e6.dp)), max(e6.dp))
  past_e6:
    description: How many times the highest pressure of Table E.6, or else one
    args: {p: kPa}
    returns: max(1, p / max(e6.dp))
  in_e7:
    description: The nearest pressure that Table E.7 covers
    args: {p: kPa}
    returns: min(max(p, min(e7.dp)), max(e7.dp))
  past_e7:
    description: How many times the highest pressure of Table E.7, or else one
    args: {p: kPa}
    returns: max(1, p / max(e7.dp))

cases:
  as-printed:
    description: The paper's own slips, for checking the figures that inherit them
    # Table E.6 totals 0.091 % at 24.9 kPa. That is what 0.010 % for the dynamics would give.
    tables: {e6: {columns: {dynamics: {values: [0.066, 0.010, 0.036]}}}}
