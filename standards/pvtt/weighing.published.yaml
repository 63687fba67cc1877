# The published figures of weighing.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A11 {id: pvtt.a11.reference_masses.u, source: Wright 2003 Table A11, figure: u(m_ref), printed: 1.91e-3 g}
  - {<<: *A11, id: pvtt.a11.reference_masses.contrib, figure: "share(m, m_ref)", printed: 26 %}
  - {<<: *A11, id: pvtt.a11.air_density.u_rel, figure: u(rho_air) / rho_air, printed: 513 ppm}
  - <<: *A11
    id: pvtt.a11.air_density.u
    figure: u(rho_air)
    printed: 6.01e-7 g/cm^3
    kind: repeat
    tolerance: 1e-9
    reason: Table A9 prints 6.02e-7 for the same air.
  - {<<: *A11, id: pvtt.a11.air_density.contrib, figure: "share(m, rho_air)", printed: 45 %}
  - {<<: *A11, id: pvtt.a11.reference_density.u, figure: u(masses.rho), printed: 0 g/cm^3}
  - {<<: *A11, id: pvtt.a11.reference_density.contrib, figure: "share(m, masses.rho)", printed: 0 %}
  - {<<: *A11, id: pvtt.a11.external_volume.u_rel, figure: u(cylinder.V) / cylinder.V, printed: 51 ppm}
  - {<<: *A11, id: pvtt.a11.external_volume.u, figure: u(cylinder.V), printed: 0.24 cm^3}
  - {<<: *A11, id: pvtt.a11.external_volume.contrib, figure: "share(m, cylinder.V)", printed: 1 %}
  - {<<: *A11, id: pvtt.a11.repeatability.u_rel, figure: u(m.repeatability) / m, printed: 1 ppm}
  - {<<: *A11, id: pvtt.a11.repeatability.contrib, figure: "share(m, m.repeatability)", printed: 28 %}
  - {<<: *A11, id: pvtt.a11.rss.u_rel, figure: u(m) / m, printed: 1 ppm}
  - {<<: *A11, id: pvtt.a11.rss.u, figure: u(m), printed: 0.00376 g}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-full
    id: own.weighing.full.m
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (5), less the buoyancy of the empty cylinder's volume, which has its own check.
    case: full
    set: {P_room: 99.2 kPa, T_room: 295.1 K, h_room: 47 %, S_cylinder: 4239.71 g, S_ref: 4236.18 g,
      m_ref: 4237.02 g}
    figure: m - rho_air * cylinder.V
    printed: 4239.93026 g
