# The published figures of transfer-thermistor.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A3 {id: pvtt.a3.calibration.u_rel, source: Wright 2003 Table A3, figure: u(T.calibration) / T, printed: 4 ppm}
  - {<<: *A3, id: pvtt.a3.calibration.contrib, figure: "share(T, T.calibration)", printed: 94 %}
  - {<<: *A3, id: pvtt.a3.fit_residuals.u_rel, figure: u(T.fit_residuals) / T, printed: 1 ppm}
  - {<<: *A3, id: pvtt.a3.fit_residuals.contrib, figure: "share(T, T.fit_residuals)", printed: 6 %}
  - {<<: *A3, id: pvtt.a3.drift.u_rel, figure: u(T.drift) / T, printed: 0 ppm}
  - {<<: *A3, id: pvtt.a3.drift.contrib, figure: "share(T, T.drift)", printed: 0 %}
  - {<<: *A3, id: pvtt.a3.self_heating.u_rel, figure: u(T.self_heating) / T, printed: 0 ppm}
  - {<<: *A3, id: pvtt.a3.self_heating.contrib, figure: "share(T, T.self_heating)", printed: 0 %}
  - {<<: *A3, id: pvtt.a3.rss.u_rel, figure: u(T) / T, printed: 4 ppm}
  - {<<: *A3, id: pvtt.a3.rss.u, figure: u(T), printed: 1.2 mK}
