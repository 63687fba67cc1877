# The published figures of pressure-gauges.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A2 {id: pvtt.a2.piston_gauge.u_rel, source: Wright 2003 Table A2, figure: u(P.calibration) / P, printed: 17 ppm}
  - {<<: *A2, id: pvtt.a2.piston_gauge.u, figure: u(P.calibration), printed: 0.0017 kPa}
  - {<<: *A2, id: pvtt.a2.piston_gauge.contrib, figure: "share(P, P.calibration)", printed: 7 %}
  - {<<: *A2, id: pvtt.a2.drift.u, figure: u(P.drift), printed: 0.0060 kPa}
  - {<<: *A2, id: pvtt.a2.drift.contrib, figure: "share(P, P.drift)", printed: 88 %}
  - {<<: *A2, id: pvtt.a2.residuals.u, figure: u(P.residuals), printed: 0.0014 kPa}
  - {<<: *A2, id: pvtt.a2.residuals.contrib, figure: "share(P, P.residuals)", printed: 5 %}
  - {<<: *A2, id: pvtt.a2.rss.u_rel, figure: u(P) / P, printed: 64 ppm}
  - {<<: *A2, id: pvtt.a2.rss.u, figure: u(P), printed: 0.0064 kPa}

  - id: pvtt.text.pressure_u_rel
    source: Wright 2003 Sec. 5
    figure: u(P) / P
    printed: 70 ppm
    kind: repeat
    tolerance: 7
    reason: The conclusions say about 70 ppm for the 64 ppm of Table A2.
  - {id: pvtt.jfe_text.pressure_u_rel, source: JFE text, figure: u(P) / P, printed: 64 ppm}
