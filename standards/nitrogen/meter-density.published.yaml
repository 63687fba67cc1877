# The published figures of meter-density.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.te4.datalogger.type-b, source: TN 1364 Table E.4, figure: u(P7.datalogger) / P7, printed: 0.0035 %}
  - {id: nitrogen.te4.barometer.type-a, source: TN 1364 Table E.4, figure: u_a(P7.barometer) / P7, printed: 0.0062 %}
  - {id: nitrogen.te4.barometer.type-b, source: TN 1364 Table E.4, figure: u_b(P7.barometer) / P7, printed: 0.046 %, kind: repeat}
  - {id: nitrogen.te4.total.type-a, source: TN 1364 Table E.4, figure: u_a(P7) / P7, printed: 0.068 %}
  - {id: nitrogen.te4.total.type-b, source: TN 1364 Table E.4, figure: u_b(P7) / P7, printed: 0.059 %}
  - {id: nitrogen.tf3.total.type-a, source: TN 1364 Table F.3, figure: u_a(T10), printed: 0.036 K}
  - {id: nitrogen.tf3.total.type-b, source: TN 1364 Table F.3, figure: u_b(T10), printed: 0.018 K}
