# The published figures of strd-filip.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: strd.filip.b0
    source: &source "NIST StRD, Filip"
    figure: B0
    printed: -1467.48961422980
    tolerance: 1.4e-4
    reason: &digits NIST certifies more digits than double precision keeps through a fit. One part in 10^7 is asked.
  - {id: strd.filip.b0.u, source: *source, figure: u(B0), printed: 298.084530995537, tolerance: 2.9e-5, reason: *digits}
  - {id: strd.filip.b1, source: *source, figure: B1, printed: -2772.17959193342, tolerance: 2.7e-4, reason: *digits}
  - {id: strd.filip.b1.u, source: *source, figure: u(B1), printed: 559.779865474950, tolerance: 5.5e-5, reason: *digits}
  - {id: strd.filip.b2, source: *source, figure: B2, printed: -2316.37108160893, tolerance: 2.3e-4, reason: *digits}
  - {id: strd.filip.b2.u, source: *source, figure: u(B2), printed: 466.477572127796, tolerance: 4.6e-5, reason: *digits}
  - {id: strd.filip.b3, source: *source, figure: B3, printed: -1127.97394098372, tolerance: 1.1e-4, reason: *digits}
  - {id: strd.filip.b3.u, source: *source, figure: u(B3), printed: 227.204274477751, tolerance: 2.2e-5, reason: *digits}
  - {id: strd.filip.b4, source: *source, figure: B4, printed: -354.478233703349, tolerance: 3.5e-5, reason: *digits}
  - {id: strd.filip.b4.u, source: *source, figure: u(B4), printed: 71.6478660875927, tolerance: 7.1e-6, reason: *digits}
  - {id: strd.filip.b5, source: *source, figure: B5, printed: -75.1242017393757, tolerance: 7.5e-6, reason: *digits}
  - {id: strd.filip.b5.u, source: *source, figure: u(B5), printed: 15.2897178747400, tolerance: 1.5e-6, reason: *digits}
  - {id: strd.filip.b6, source: *source, figure: B6, printed: -10.8753180355343, tolerance: 1.0e-6, reason: *digits}
  - {id: strd.filip.b6.u, source: *source, figure: u(B6), printed: 2.23691159816033, tolerance: 2.2e-7, reason: *digits}
  - {id: strd.filip.b7, source: *source, figure: B7, printed: -1.06221498588947, tolerance: 1.0e-7, reason: *digits}
  - {id: strd.filip.b7.u, source: *source, figure: u(B7), printed: 0.221624321934227, tolerance: 2.2e-8, reason: *digits}
  - {id: strd.filip.b8, source: *source, figure: B8, printed: -0.670191154593408e-1, tolerance: 6.7e-9, reason: *digits}
  - {id: strd.filip.b8.u, source: *source, figure: u(B8), printed: 0.142363763154724e-1, tolerance: 1.4e-9, reason: *digits}
  - {id: strd.filip.b9, source: *source, figure: B9, printed: -0.246781078275479e-2, tolerance: 2.4e-10, reason: *digits}
  - {id: strd.filip.b9.u, source: *source, figure: u(B9), printed: 0.535617408889821e-3, tolerance: 5.3e-11, reason: *digits}
  - {id: strd.filip.b10, source: *source, figure: B10, printed: -0.402962525080404e-4, tolerance: 4.0e-12, reason: *digits}
  - {id: strd.filip.b10.u, source: *source, figure: u(B10), printed: 0.896632837373868e-5, tolerance: 8.9e-13, reason: *digits}
