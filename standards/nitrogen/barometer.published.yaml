# The published figures of barometer.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.te1.total.type-a, source: TN 1364 Table E.1, figure: u_a(P) / P, printed: 0.0062 %}
  - {id: nitrogen.te1.total.type-b, source: TN 1364 Table E.1, figure: u_b(P) / P, printed: 0.046 %}
