# The published figures of strd-longley.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: strd.longley.b0
    source: &source "NIST StRD, Longley"
    figure: B0
    printed: -3482258.63459582
    tolerance: 3.4e-1
    reason: &digits NIST certifies more digits than double precision keeps through a fit. One part in 10^7 is asked.
  - {id: strd.longley.b0.u, source: *source, figure: u(B0), printed: 890420.383607373, tolerance: 8.9e-2, reason: *digits}
  - {id: strd.longley.b1, source: *source, figure: B1, printed: 15.0618722713733, tolerance: 1.5e-6, reason: *digits}
  - {id: strd.longley.b1.u, source: *source, figure: u(B1), printed: 84.9149257747669, tolerance: 8.4e-6, reason: *digits}
  - {id: strd.longley.b2, source: *source, figure: B2, printed: -0.358191792925910e-1, tolerance: 3.5e-9, reason: *digits}
  - {id: strd.longley.b2.u, source: *source, figure: u(B2), printed: 0.334910077722432e-1, tolerance: 3.3e-9, reason: *digits}
  - {id: strd.longley.b3, source: *source, figure: B3, printed: -2.02022980381683, tolerance: 2.0e-7, reason: *digits}
  - {id: strd.longley.b3.u, source: *source, figure: u(B3), printed: 0.488399681651699, tolerance: 4.8e-8, reason: *digits}
  - {id: strd.longley.b4, source: *source, figure: B4, printed: -1.03322686717359, tolerance: 1.0e-7, reason: *digits}
  - {id: strd.longley.b4.u, source: *source, figure: u(B4), printed: 0.214274163161675, tolerance: 2.1e-8, reason: *digits}
  - {id: strd.longley.b5, source: *source, figure: B5, printed: -0.511041056535807e-1, tolerance: 5.1e-9, reason: *digits}
  - {id: strd.longley.b5.u, source: *source, figure: u(B5), printed: 0.226073200069370, tolerance: 2.2e-8, reason: *digits}
  - {id: strd.longley.b6, source: *source, figure: B6, printed: 1829.15146461355, tolerance: 1.8e-4, reason: *digits}
  - {id: strd.longley.b6.u, source: *source, figure: u(B6), printed: 455.478499142212, tolerance: 4.5e-5, reason: *digits}
