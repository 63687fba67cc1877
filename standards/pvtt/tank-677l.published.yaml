# The published figures of tank-677l.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A12 {id: pvtt.a12.initial_mass.u_rel, source: Wright 2003 Table A12, figure: u(full.m) / full.m, printed: 1 ppm}
  - {<<: *A12, id: pvtt.a12.initial_mass.u, figure: u(full.m), printed: 0.00385 g}
  - {<<: *A12, id: pvtt.a12.initial_mass.contrib, figure: "share(V, full.m)", printed: 2 %}
  - {<<: *A12, id: pvtt.a12.final_mass.u_rel, figure: u(empty.m) / empty.m, printed: 1 ppm}
  - {<<: *A12, id: pvtt.a12.final_mass.u, figure: u(empty.m), printed: 0.00376 g}
  - {<<: *A12, id: pvtt.a12.final_mass.contrib, figure: "share(V, empty.m)", printed: 2 %}
  - <<: *A12
    id: pvtt.a12.initial_density.u
    figure: u(rho_i)
    printed: 1.14e-9 g/cm^3
    tolerance: 6e-12
    reason: The temperature is not printed; 296 K in place of 297 K gives this figure.
  - {<<: *A12, id: pvtt.a12.initial_density.contrib, figure: "share(V, rho_i)", printed: 0 %}
  - {<<: *A12, id: pvtt.a12.final_density.u_rel, figure: u(rho_f) / rho_f, printed: 68 ppm}
  - <<: *A12
    id: pvtt.a12.final_density.u
    figure: u(rho_f)
    printed: 4.25e-8 g/cm^3
    tolerance: 2e-10
    reason: 55 kPa is a round figure; 54.9 kPa gives this one.
  - {<<: *A12, id: pvtt.a12.final_density.contrib, figure: "share(V, rho_f)", printed: 92 %}
  - {<<: *A12, id: pvtt.a12.expansion.u, figure: u(V.expansion), printed: 0 cm^3}
  - {<<: *A12, id: pvtt.a12.expansion.contrib, figure: "share(V, V.expansion)", printed: 0 %}
  - {<<: *A12, id: pvtt.a12.extra_volume.u_rel, figure: u(V_extra) / V, printed: 1 ppm, kind: echo}
  - {<<: *A12, id: pvtt.a12.extra_volume.contrib, figure: "share(V, V_extra)", printed: 0 %}
  - <<: *A12
    id: pvtt.a12.repeatability.u
    figure: u(V.repeatability)
    printed: 10.85 cm^3
    tolerance: 0.02
    reason: &round_volume The tank's volume and the cylinder's masses are printed only as round figures.
  - {<<: *A12, id: pvtt.a12.repeatability.contrib, figure: "share(V, V.repeatability)", printed: 5 %}
  - {<<: *A12, id: pvtt.a12.rss.u_rel, figure: u(V) / V, printed: 71 ppm}
  - <<: *A12
    id: pvtt.a12.rss.u
    figure: u(V)
    printed: 48.44 cm^3
    tolerance: 0.2
    reason: *round_volume

  - id: pvtt.text.cylinder_dilation_effect
    source: Wright 2003 Sec. 2.3.1
    figure: full.rho_air * full.dilation / (full.m - empty.m)
    printed: 35 ppm
    tolerance: 4
    reason: The text says about 35 ppm; its round discharge of 400 g gives 34.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-discharge
    id: own.tank-677l.discharge.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (4), for each gram that the cylinder lost. The gas fills the tank and the extra volume.
    set: {P_i: 14 Pa, T_i: 296.1 K, P_f: 54.62 kPa, T_f: 296.9 K, V_extra: 38 cm^3}
    figure: "(V + 38[cm^3]) / (full.m - empty.m) * 1[g]"
    printed: 1.61357197 L
