# The published figures of piston-gauge.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {<<: &A1 {source: Wright 2003 Table A1}, id: pvtt.a1.area.u, figure: "abs(contribution(P, A.calibration))", printed: 0.0012 kPa, kind: echo}
  - <<: *A1
    id: pvtt.a1.area.contrib
    figure: share(P, A.calibration)
    printed: 65 %
    erratum:
      expected: 51 %
      cause: paper
      reason: &shares >-
        The shares do not follow from the rows beside them. In ppm², 12² + 6² + 1² + 0.2² + 10² = 281, of which 144 is
        51 %, 36 is 13 % and 100 is 36 %.
  - {<<: *A1, id: pvtt.a1.thermal_expansion.u, figure: "abs(contribution(P, A.thermal_expansion))", printed: 0.0006 kPa, kind: echo}
  - <<: *A1
    id: pvtt.a1.thermal_expansion.contrib
    figure: share(P, A.thermal_expansion)
    printed: 4 %
    erratum:
      expected: 13 %
      cause: paper
      root: pvtt.a1.area.contrib
      reason: *shares
  - {<<: *A1, id: pvtt.a1.masses.u, figure: "contribution(P, m.calibration)", printed: 0.0001 kPa, kind: echo}
  - {<<: *A1, id: pvtt.a1.masses.contrib, figure: "share(P, m.calibration)", printed: 0 %}
  - {<<: *A1, id: pvtt.a1.gravity.u, figure: "contribution(P, g)", printed: 0.00002 kPa, kind: echo}
  - {<<: *A1, id: pvtt.a1.gravity.contrib, figure: "share(P, g)", printed: 0 %}
  - {<<: *A1, id: pvtt.a1.buoyancy.u, figure: "contribution(P, m.buoyancy)", printed: 0 kPa}
  - {<<: *A1, id: pvtt.a1.buoyancy.contrib, figure: "share(P, m.buoyancy)", printed: 0 %}
  - {<<: *A1, id: pvtt.a1.reference_pressure.u_rel, figure: "contribution(P, P_bell) / P", printed: 10 ppm, kind: echo}
  - <<: *A1
    id: pvtt.a1.reference_pressure.contrib
    figure: share(P, P_bell)
    printed: 31 %
    erratum:
      expected: 36 %
      cause: paper
      root: pvtt.a1.area.contrib
      reason: *shares
  - {<<: *A1, id: pvtt.a1.rss.u_rel, figure: u(P) / P, printed: 17 ppm}
  - {<<: *A1, id: pvtt.a1.rss.u, figure: u(P), printed: 0.0017 kPa}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-load
    id: own.piston-gauge.load.P
    kind: own
    source: Worked out apart from the engine
    description: >-
      The load's weight over the piston's area, on top of the pressure under the bell jar.
    set: {m: 3.1 kg, P_bell: 2.7 Pa}
    figure: P
    printed: 90.4286943 kPa
