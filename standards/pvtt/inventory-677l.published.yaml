# The published figures of inventory-677l.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A16 {id: pvtt.a16.known_volume.u_rel, source: Wright 2003 Table A16, figure: u(known.V) / known.V, printed: 71 ppm}
  - <<: *A16
    id: pvtt.a16.known_volume.u
    figure: u(known.V)
    printed: 48.4 cm^3
    kind: repeat
    tolerance: 0.2
    reason: The tank's volume and the cylinder's masses are printed only as round figures.
  - {<<: *A16, id: pvtt.a16.known_volume.contrib, figure: "share(V, known.V)", printed: 0 %}
  - {<<: *A16, id: pvtt.a16.known_density_change.u, figure: "contribution(rho_lost, dP)", printed: 3.41e-9 g/cm^3}
  - {<<: *A16, id: pvtt.a16.known_density_change.contrib, figure: "share(V, dP)", printed: 54 %}
  - {<<: *A16, id: pvtt.a16.unknown_density_change.contrib, figure: "share(V, rho_gained.measurement)", printed: 1 %}
  - {<<: *A16, id: pvtt.a16.extra_volume.contrib, figure: "share(V, V_extra)", printed: 14 %}
  - {<<: *A16, id: pvtt.a16.repeatability.u_rel, figure: u(V.repeatability) / V, printed: 799 ppm, kind: inferred}
  - {<<: *A16, id: pvtt.a16.repeatability.contrib, figure: "share(V, V.repeatability)", printed: 32 %}
  - {<<: *A16, id: pvtt.a16.rss.u_rel, figure: u(V) / V, printed: 1419 ppm, kind: inferred}
  - {<<: *A16, id: pvtt.a16.rss.u, figure: u(V), printed: 1.35 cm^3}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-expansion
    id: own.inventory-677l.expansion.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (7), as a ratio of volumes: what the tank loses, the inventory and the extra volume gain.
    set: {T: 295.7 K, P_end: 148.3 kPa, dP: 6.91 kPa, V_extra: 3 cm^3}
    figure: "(V + 3[cm^3]) / known.V"
    printed: 0.0466101377
