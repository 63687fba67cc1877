format: 1
name: strd-pontius
title: Quadratic load cell calibration (NIST StRD Pontius)
references:
  - "NIST Statistical Reference Datasets, linear regression, Pontius (P. Pontius, NIST)"

fits:
  curve:
    equation: y = b0 + b1*x + b2*x^2
    parameters:
      b0: {unit: '1'}
      b1: {unit: '1'}
      b2: {unit: '1'}
    data:
      y:
        unit: '1'
        values: [
          0.11019, 0.21956, 0.32949, 0.43899, 0.54803, 0.65694, 0.76562, 0.87487, 0.98292, 1.09146,
          1.20001, 1.30822, 1.41599, 1.52399, 1.63194, 1.73947, 1.84646, 1.95392, 2.06128, 2.16844,
          0.11052, 0.22018, 0.32939, 0.43886, 0.54798, 0.65739, 0.76596, 0.87474, 0.98300, 1.09150,
          1.20004, 1.30818, 1.41613, 1.52408, 1.63159, 1.73965, 1.84696, 1.95445, 2.06177, 2.16829]
      x:
        unit: '1'
        values: [
          150000, 300000, 450000, 600000, 750000, 900000, 1050000, 1200000, 1350000, 1500000,
          1650000, 1800000, 1950000, 2100000, 2250000, 2400000, 2550000, 2700000, 2850000, 3000000,
          150000, 300000, 450000, 600000, 750000, 900000, 1050000, 1200000, 1350000, 1500000,
          1650000, 1800000, 1950000, 2100000, 2250000, 2400000, 2550000, 2700000, 2850000, 3000000]

equations:
  B0: curve.b0
  B1: curve.b1
  B2: curve.b2
  load: {solve: 1.5 = curve.b0 + curve.b1*load + curve.b2*load^2, start: 1.5 / curve.b1}

results:
  B0: {unit: '1', k: 2}
  B1: {unit: '1', k: 2}
  B2: {unit: '1', k: 2}
  load: {unit: '1', k: 2}

published: {file: strd-pontius.published.yaml}
