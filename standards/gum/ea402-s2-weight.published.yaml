# The published figures of ea402-s2-weight.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: ea402.s2.mass, source: &source "EA-4/02, S2", figure: m_X, printed: 10000.025 g}
  - id: ea402.s2.u
    source: *source
    figure: u(m_X)
    printed: 29.2 mg
    tolerance: 0.062
    reason: >-
      The contributions rounded to three digits (22.5, 8.66, 14.4, 5.77 and 5.77 mg) give 29.24 mg; unrounded they give
      29.26 mg.
  - id: ea402.s2.expanded
    source: *source
    figure: U(m_X)
    printed: 58 mg
    tolerance: 0.53
    reason: Twice the rounded 29.2 mg is 58.4 mg; twice 29.26 mg is 58.52 mg.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.ea402-s2-weight.values.m_X
    kind: own
    source: Worked out apart from the engine
    description: >-
      The reference's mass, with the difference and the buoyancy correction added.
    set: {dm: 23 mg, dB: 7 mg}
    figure: m_X
    printed: 10000.0350 g
