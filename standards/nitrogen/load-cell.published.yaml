# The published figures of load-cell.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.ta1.1978.uncertainty, source: TN 1364 Table A.1, figure: u(weights) / weights, printed: 0.002 %}
  - {id: nitrogen.t1.weights.type-b, source: TN 1364 Table 1, figure: "abs(contribution(S, weights)) / S", printed: 0.002 %}
  - {id: nitrogen.t1.total.type-a, source: TN 1364 Table 1, figure: u_a(S) / S, printed: 0.050 %}
  - {id: nitrogen.t1.total.type-b, source: TN 1364 Table 1, figure: u_b(S) / S, printed: 0.002 %}
