# The published figures of inventory-34l.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A17 {id: pvtt.a17.known_volume.contrib, source: Wright 2003 Table A17, figure: "share(V, known.V)", printed: 0 %}
  - <<: *A17
    id: pvtt.a17.known_volume.u_rel
    figure: u(known.V) / known.V
    printed: 116 ppm
    tolerance: 0.9
    reason: &rounded_rows >-
      The rows of Table A13 are rounded, its density terms to two digits. As printed they add to 114.9 ppm.
  - <<: *A17
    id: pvtt.a17.known_volume.u
    figure: u(known.V)
    printed: 4.0 cm^3
    kind: repeat
    tolerance: 0.09
    reason: *rounded_rows
  - {<<: *A17, id: pvtt.a17.known_density_change.u, figure: "contribution(rho_lost, dP)", printed: 3.41e-9 g/cm^3}
  - {<<: *A17, id: pvtt.a17.known_density_change.contrib, figure: "share(V, dP)", printed: 24 %}
  - {<<: *A17, id: pvtt.a17.unknown_density_change.contrib, figure: "share(V, rho_gained.measurement)", printed: 1 %}
  - {<<: *A17, id: pvtt.a17.extra_volume.contrib, figure: "share(V, V_extra)", printed: 66 %}
  - {<<: *A17, id: pvtt.a17.repeatability.u_rel, figure: u(V.repeatability) / V, printed: 511 ppm, kind: inferred}
  - {<<: *A17, id: pvtt.a17.repeatability.contrib, figure: "share(V, V.repeatability)", printed: 9 %}
  - {<<: *A17, id: pvtt.a17.rss.u_rel, figure: u(V) / V, printed: 1661 ppm, kind: inferred}
  - {<<: *A17, id: pvtt.a17.rss.u, figure: u(V), printed: 0.12 cm^3}

  - id: pvtt.text.inventory_expansion_step
    source: Wright 2003 Sec. 6.8
    figure: 150[kPa] * V / (known.V + V)
    printed: 0.3 kPa

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-expansion
    id: own.inventory-34l.expansion.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (7), as a ratio of volumes: what the tank loses, the inventory and the extra volume gain.
    set: {T: 295.7 K, P_end: 148.3 kPa, dP: 6.91 kPa, V_extra: 3 cm^3}
    figure: "(V + 3[cm^3]) / known.V"
    printed: 0.0466101377
