# The published figures of tank-34l.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A13 {id: pvtt.a13.known_volume.u_rel, source: Wright 2003 Table A13, figure: u(known.V) / known.V, printed: 71 ppm}
  - <<: *A13
    id: pvtt.a13.known_volume.u
    figure: u(known.V)
    printed: 48.4 cm^3
    kind: repeat
    tolerance: 0.2
    reason: The tank's volume and the cylinder's masses are printed only as round figures.
  - {<<: *A13, id: pvtt.a13.known_volume.contrib, figure: "share(V, known.V)", printed: 38 %}
  - <<: *A13
    id: pvtt.a13.inventory_volume.u_rel
    figure: u(known_inventory.V) / known_inventory.V
    printed: 1788 ppm
    erratum:
      expected: 1419 ppm
      cause: paper
      reason: &inventory >-
        Table A16 finds 1419 ppm and 1.35 cm³ for this volume. The pair printed here would make it 1.298 cm³ / 1788 ppm
        = 726 cm³, where the text has about 1000 cm³.
  - <<: *A13
    id: pvtt.a13.inventory_volume.u
    figure: u(known_inventory.V)
    printed: 1.298 cm^3
    erratum:
      expected: 1.35 cm^3
      cause: paper
      root: pvtt.a13.inventory_volume.u_rel
      reason: *inventory
  - {<<: *A13, id: pvtt.a13.inventory_volume.contrib, figure: "share(V, known_inventory.V)", printed: 0 %}
  - {<<: *A13, id: pvtt.a13.known_density_change.contrib, figure: "share(V, dP)", printed: 12 %}
  - {<<: *A13, id: pvtt.a13.unknown_density_change.contrib, figure: "share(V, rho_gained.measurement)", printed: 32 %}
  - {<<: *A13, id: pvtt.a13.extra_volume.u_rel, figure: u(V_extra) / V, printed: 15 ppm, kind: echo}
  - {<<: *A13, id: pvtt.a13.extra_volume.contrib, figure: "share(V, V_extra)", printed: 2 %}
  - {<<: *A13, id: pvtt.a13.repeatability.u_rel, figure: u(V.repeatability) / V, printed: 46 ppm}
  - {<<: *A13, id: pvtt.a13.repeatability.contrib, figure: "share(V, V.repeatability)", printed: 16 %}
  - <<: *A13
    id: pvtt.a13.rss.u_rel
    figure: u(V) / V
    printed: 116 ppm
    tolerance: 0.9
    reason: &rounded_rows >-
      The rows of Table A13 are rounded, its density terms to two digits. As printed they add to 114.9 ppm.
  - <<: *A13
    id: pvtt.a13.rss.u
    figure: u(V)
    printed: 3.95 cm^3
    tolerance: 0.04
    reason: *rounded_rows

  - id: pvtt.text.volume_rss
    source: Wright 2003 Sec. 4.1
    figure: sqrt((u(V) / V)^2 + (u(known.V) / known.V)^2)
    printed: 137 ppm
    tolerance: 2
    reason: *rounded_rows

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-expansion
    id: own.tank-34l.expansion.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (7), as a ratio of volumes: what the known ones lose, the tank and the extra volume gain.
    set: {T: 295.7 K, P_end: 148.3 kPa, dP: 6.91 kPa, V_extra: 3 cm^3}
    figure: "(V + 3[cm^3]) / (known.V + known_inventory.V)"
    printed: 0.0466101377
