# The published figures of tank-liquid.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.te5.datalogger.type-b, source: TN 1364 Table E.5, figure: u(P9.datalogger) / P9, printed: 0.0035 %}
  - {id: nitrogen.te5.barometer.type-a, source: TN 1364 Table E.5, figure: u_a(P9.barometer) / P9, printed: 0.0062 %}
  - {id: nitrogen.te5.barometer.type-b, source: TN 1364 Table E.5, figure: u_b(P9.barometer) / P9, printed: 0.046 %, kind: repeat}
  - {id: nitrogen.te5.total.type-a, source: TN 1364 Table E.5, figure: u_a(P9) / P9, printed: 0.056 %}
  - {id: nitrogen.te5.total.type-b, source: TN 1364 Table E.5, figure: u_b(P9) / P9, printed: 0.062 %}
