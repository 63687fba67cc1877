# The published figures of gum-h2-impedance.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: gum.h2.resistance, source: &source "JCGM 100:2008, H.2", figure: R, printed: 127.732 ohm}
  - {id: gum.h2.resistance.u, source: *source, figure: u(R), printed: 0.071 ohm}
  - {id: gum.h2.reactance, source: *source, figure: X, printed: 219.847 ohm}
  - id: gum.h2.reactance.u
    source: *source
    figure: u(X)
    printed: 0.295 ohm
    tolerance: 0.00059
    reason: >-
      The means and their covariances give 0.29558 ohm. The Guide's other route, one X from each set of readings, gives
      0.29549 ohm, which rounds to the printed figure.
  - {id: gum.h2.impedance, source: *source, figure: Z, printed: 254.260 ohm}
  - {id: gum.h2.impedance.u, source: *source, figure: u(Z), printed: 0.236 ohm}
  - {id: gum.h2.r.resistance-reactance, source: *source, figure: "r(R, X)", printed: -0.588}
  - {id: gum.h2.r.resistance-impedance, source: *source, figure: "r(R, Z)", printed: -0.485}
  - {id: gum.h2.r.reactance-impedance, source: *source, figure: "r(X, Z)", printed: 0.993}
