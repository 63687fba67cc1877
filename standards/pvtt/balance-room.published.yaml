# The published figures of balance-room.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {<<: &A9 {source: Wright 2003 Table A9}, id: pvtt.a9.pressure.u_rel, figure: u(P_room) / P_room, printed: 129 ppm, kind: inferred}
  - {<<: *A9, id: pvtt.a9.pressure.contrib, figure: "share(rho_air, P_room)", printed: 6 %}
  - {<<: *A9, id: pvtt.a9.temperature.u_rel, figure: u(T_room) / T_room, printed: 336 ppm, kind: inferred}
  - {<<: *A9, id: pvtt.a9.temperature.contrib, figure: "share(rho_air, T_room)", printed: 45 %}
  - <<: *A9
    id: pvtt.a9.humidity.contrib
    figure: share(rho_air, h_room)
    printed: 15 %
    erratum:
      expected: 33 %
      cause: paper
      reason: &swapped >-
        Two shares have changed places. The equation of state has (200 / 513)² = 15 %, and humidity (295 / 513)² = 33 %.
  - {<<: *A9, id: pvtt.a9.equation_of_state.u, figure: u(room_air.formula), printed: 0.0002}
  - <<: *A9
    id: pvtt.a9.equation_of_state.contrib
    figure: share(rho_air, room_air.formula)
    printed: 33 %
    erratum:
      expected: 15 %
      cause: paper
      root: pvtt.a9.humidity.contrib
      reason: *swapped
  - {<<: *A9, id: pvtt.a9.rss.u_rel, figure: u(rho_air) / rho_air, printed: 513 ppm}
  - {<<: *A9, id: pvtt.a9.rss.u, figure: u(rho_air), printed: 6.02e-7 g/cm^3}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-air
    id: own.balance-room.air.rho_air
    kind: own
    source: Worked out apart from the engine
    description: >-
      The formula of Jaeger and Davis for moist air.
    set: {P_room: 99.2 kPa, T_room: 295.1 K, h_room: 47 %, room_air.formula: 1.0003}
    figure: rho_air
    printed: 1.16623809 kg/m^3
