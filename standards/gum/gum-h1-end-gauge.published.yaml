# The published figures of gum-h1-end-gauge.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: gum.h1.l, source: &source "JCGM 100:2008, H.1", figure: l, printed: 50000838 nm}
  - {id: gum.h1.u, source: *source, figure: u(l), printed: 32 nm}
  - id: gum.h1.dof
    source: *source
    figure: dof(l)
    printed: 16.7
    tolerance: 0.052
    reason: The inputs give 16.75, a hair over the point where it rounds to 16.8. Either is truncated to 16 for k.
  - {id: gum.h1.k, source: *source, figure: k(l), printed: 2.92}
  - id: gum.h1.expanded
    source: *source
    figure: U(l)
    printed: 93 nm
    tolerance: 0.52
    reason: The Guide multiplies the rounded 32 nm by 2.92; the unrounded 31.66 nm gives 92.48 nm.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.gum-h1-end-gauge.values.l
    kind: own
    source: Worked out apart from the engine
    description: >-
      Equation H.3.
    set: {d_alpha: 1.7e-6 1/K, d_theta: 0.31 K, t_bed: 292.35 K}
    figure: l
    printed: 50.0007277 mm
