# The published figures of turbine-density.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.te3.datalogger.type-b, source: TN 1364 Table E.3, figure: u(P17.datalogger) / P17, printed: 0.0035 %}
  - {id: nitrogen.te3.barometer.type-a, source: TN 1364 Table E.3, figure: u_a(P17.barometer) / P17, printed: 0.0062 %}
  - {id: nitrogen.te3.barometer.type-b, source: TN 1364 Table E.3, figure: u_b(P17.barometer) / P17, printed: 0.046 %, kind: repeat}
  - {id: nitrogen.te3.total.type-a, source: TN 1364 Table E.3, figure: u_a(P17) / P17, printed: 0.027 %}
  - {id: nitrogen.te3.total.type-b, source: TN 1364 Table E.3, figure: u_b(P17) / P17, printed: 0.073 %}
  - {id: nitrogen.tf2.total.type-a, source: TN 1364 Table F.2, figure: u_a(T17), printed: 0.082 K}
  - {id: nitrogen.tf2.total.type-b, source: TN 1364 Table F.2, figure: u_b(T17), printed: 0.152 K}
