format: 1
name: strd-misra1a
title: Saturating exponential from the far start (NIST StRD Misra1a)
references:
  - "NIST Statistical Reference Datasets, nonlinear regression, Misra1a (D. Misra, NIST, 1978)"

fits:
  curve:
    equation: y = b1 * (1 - exp(-b2*x))
    parameters:
      b1: {unit: '1', start: 500}
      b2: {unit: '1', start: 0.0001}
    data:
      y:
        unit: '1'
        values: [
          10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.40, 75.47,
          81.78]
      x:
        unit: '1'
        values: [
          77.6, 114.9, 141.1, 190.8, 239.9, 289.0, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1,
          760.0]

equations:
  B1: curve.b1
  B2: curve.b2
  y_at_400: curve.b1 * (1 - exp(-curve.b2 * 400))

results:
  B1: {unit: '1', k: 2}
  B2: {unit: '1', k: 2}
  y_at_400: {unit: '1', k: 2}

published: {file: strd-misra1a.published.yaml}
