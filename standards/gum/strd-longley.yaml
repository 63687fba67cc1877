format: 1
name: strd-longley
title: Six nearly collinear predictors (NIST StRD Longley)
references:
  - "NIST Statistical Reference Datasets, linear regression, Longley (J. W. Longley, 1967)"

fits:
  curve:
    equation: y = b0 + b1*x1 + b2*x2 + b3*x3 + b4*x4 + b5*x5 + b6*x6
    parameters:
      b0: {unit: '1'}
      b1: {unit: '1'}
      b2: {unit: '1'}
      b3: {unit: '1'}
      b4: {unit: '1'}
      b5: {unit: '1'}
      b6: {unit: '1'}
    data:
      y:
        unit: '1'
        values: [
          60323, 61122, 60171, 61187, 63221, 63639, 64989, 63761, 66019, 67857, 68169, 66513, 68655, 69564,
          69331, 70551]
      x1:
        unit: '1'
        values: [
          83.0, 88.5, 88.2, 89.5, 96.2, 98.1, 99.0, 100.0, 101.2, 104.6, 108.4, 110.8, 112.6, 114.2, 115.7,
          116.9]
      x2:
        unit: '1'
        values: [
          234289, 259426, 258054, 284599, 328975, 346999, 365385, 363112, 397469, 419180, 442769, 444546,
          482704, 502601, 518173, 554894]
      x3:
        unit: '1'
        values: [
          2356, 2325, 3682, 3351, 2099, 1932, 1870, 3578, 2904, 2822, 2936, 4681, 3813, 3931, 4806, 4007]
      x4:
        unit: '1'
        values: [
          1590, 1456, 1616, 1650, 3099, 3594, 3547, 3350, 3048, 2857, 2798, 2637, 2552, 2514, 2572, 2827]
      x5:
        unit: '1'
        values: [
          107608, 108632, 109773, 110929, 112075, 113270, 115094, 116219, 117388, 118734, 120445, 121950,
          123366, 125368, 127852, 130081]
      x6:
        unit: '1'
        values: [
          1947, 1948, 1949, 1950, 1951, 1952, 1953, 1954, 1955, 1956, 1957, 1958, 1959, 1960, 1961, 1962]

equations:
  B0: curve.b0
  B1: curve.b1
  B2: curve.b2
  B3: curve.b3
  B4: curve.b4
  B5: curve.b5
  B6: curve.b6

results:
  B0: {unit: '1', k: 2}
  B1: {unit: '1', k: 2}
  B2: {unit: '1', k: 2}
  B3: {unit: '1', k: 2}
  B4: {unit: '1', k: 2}
  B5: {unit: '1', k: 2}
  B6: {unit: '1', k: 2}

published: {file: strd-longley.published.yaml}
