# The published figures of water-bath.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A4 {id: pvtt.a4.transfer_standard.u_rel, source: Wright 2003 Table A4, figure: u(T.transfer_standard) / T, printed: 4 ppm}
  - {<<: *A4, id: pvtt.a4.transfer_standard.u, figure: u(T.transfer_standard), printed: 1.2 mK}
  - {<<: *A4, id: pvtt.a4.transfer_standard.contrib, figure: "share(T, T.transfer_standard)", printed: 4 %}
  - {<<: *A4, id: pvtt.a4.calibration_bath.u_rel, figure: u(T.calibration_bath) / T, printed: 3 ppm}
  - {<<: *A4, id: pvtt.a4.calibration_bath.contrib, figure: "share(T, T.calibration_bath)", printed: 2 %}
  - {<<: *A4, id: pvtt.a4.fit_residuals.u_rel, figure: u(T.fit_residuals) / T, printed: 7 ppm}
  - {<<: *A4, id: pvtt.a4.fit_residuals.contrib, figure: "share(T, T.fit_residuals)", printed: 9 %}
  - <<: *A4
    id: pvtt.a4.drift.u_rel
    figure: u(T.drift) / T
    printed: 20 ppm
    tolerance: 0.6
    reason: The paper divides the rounded 5.8 mK.
  - {<<: *A4, id: pvtt.a4.drift.u, figure: u(T.drift), printed: 5.8 mK}
  - {<<: *A4, id: pvtt.a4.drift.contrib, figure: "share(T, T.drift)", printed: 77 %}
  - {<<: *A4, id: pvtt.a4.self_heating.u_rel, figure: u(T.self_heating) / T, printed: 3 ppm}
  - {<<: *A4, id: pvtt.a4.self_heating.contrib, figure: "share(T, T.self_heating)", printed: 2 %}
  - {<<: *A4, id: pvtt.a4.bath.u_rel, figure: u(T.uniformity) / T, printed: 3 ppm}
  - {<<: *A4, id: pvtt.a4.bath.contrib, figure: "share(T, T.uniformity)", printed: 2 %}
  - {<<: *A4, id: pvtt.a4.room.u_rel, figure: u(T.room) / T, printed: 4 ppm}
  - {<<: *A4, id: pvtt.a4.room.contrib, figure: "share(T, T.room)", printed: 3 %}
  - {<<: *A4, id: pvtt.a4.extrapolation.u_rel, figure: u(T.extrapolation) / T, printed: 0 ppm}
  - {<<: *A4, id: pvtt.a4.extrapolation.contrib, figure: "share(T, T.extrapolation)", printed: 0 %}
  - {<<: *A4, id: pvtt.a4.time_constant.u_rel, figure: u(T.time_constant) / T, printed: 0 ppm}
  - {<<: *A4, id: pvtt.a4.time_constant.contrib, figure: "share(T, T.time_constant)", printed: 0 %}
  - {<<: *A4, id: pvtt.a4.rss.u_rel, figure: u(T) / T, printed: 22 ppm}
  - {<<: *A4, id: pvtt.a4.rss.u, figure: u(T), printed: 7 mK}

  - {id: pvtt.text.temperature_u, source: Wright 2003 abstract, figure: u(T), printed: 7 mK}
  - {id: pvtt.text.temperature_u_rel, source: Wright 2003 abstract, figure: u(T) / T, printed: 22 ppm}
  - id: pvtt.jfe_text.temperature_u_rel
    source: JFE abstract
    figure: u(T) / T
    printed: 0.0023 %
    kind: repeat
    tolerance: 0.00009
    reason: The paper divides the rounded 7 mK by 300 K.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-room
    id: own.water-bath.room.room_effect
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (A4) for 41 cm³ of 34 L.
    set: {dT_room: 1.7 K}
    figure: "room_effect(41[cm^3], 34[L])"
    printed: 0.00205000000 K
