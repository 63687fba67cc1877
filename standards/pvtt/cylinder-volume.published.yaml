# The published figures of cylinder-volume.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A10 {id: pvtt.a10.mass_in_air.contrib, source: Wright 2003 Table A10, figure: "share(V, m_in_air)", printed: 0 %}
  - <<: *A10
    id: pvtt.a10.mass_in_air.u
    figure: u(m_in_air)
    printed: 4.61e-3 g
    tolerance: 0.00008
    reason: The row's 1 ppm is rounded from the 0.985 ppm of Table A11.
  - {<<: *A10, id: pvtt.a10.mass_in_water.contrib, figure: "share(V, m_in_water)", printed: 34 %}
  - {<<: *A10, id: pvtt.a10.air_density.u_rel, figure: u(rho_air) / rho_air, printed: 513 ppm}
  - <<: *A10
    id: pvtt.a10.air_density.u
    figure: u(rho_air)
    printed: 6.01e-7 g/cm^3
    kind: repeat
    tolerance: 1e-9
    reason: Table A9 prints 6.02e-7 for the same air.
  - {<<: *A10, id: pvtt.a10.air_density.contrib, figure: "share(V, rho_air)", printed: 0 %}
  - {<<: *A10, id: pvtt.a10.water_density.u_rel, figure: u(rho_water) / rho_water, printed: 20 ppm}
  - <<: *A10
    id: pvtt.a10.water_density.contrib
    figure: share(V, rho_water)
    printed: 15 %
    tolerance: 0.6
    reason: The share lies at a rounding boundary, closer than the rounded inputs can decide.
  - {<<: *A10, id: pvtt.a10.expansion.u_rel, figure: u(V.expansion) / V, printed: 20 ppm}
  - {<<: *A10, id: pvtt.a10.expansion.contrib, figure: "share(V, V.expansion)", printed: 15 %}
  - {<<: *A10, id: pvtt.a10.repeatability.u, figure: u(V.repeatability), printed: 0.14 cm^3}
  - {<<: *A10, id: pvtt.a10.repeatability.contrib, figure: "share(V, V.repeatability)", printed: 35 %}
  - {<<: *A10, id: pvtt.a10.rss.u_rel, figure: u(V) / V, printed: 51 ppm}
  - {<<: *A10, id: pvtt.a10.rss.u, figure: u(V), printed: 0.24 cm^3}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-immersion
    id: own.cylinder-volume.immersion.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (6): the two apparent masses differ by the water displaced, less the air displaced.
    set: {P_room: 99.2 kPa, T_room: 295.1 K, h_room: 47 %, m_in_air: 4683.2 g, m_in_water: 2.9 g, T_water: 299.3 K}
    figure: V
    printed: 4696.79622 cm^3
