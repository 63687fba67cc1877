format: 1
sensors:
  barometer:
    serial: B-118
    drift: history
    between_points: independent
    certificates:
      - number: C-1
        date: 2023-03-01
        due: 2024-03-15
        k: 2
        dof: 30
        points:
          indication: {unit: kPa, values: [80, 100, 115, 100, 80]}
          correction: {unit: Pa, values: [12, 18, 31, 22, 14]}
          U: {unit: "%", values: [0.01, 0.01, 0.012, 0.01, 0.01]}
      - number: C-2
        date: 2024-03-03
        issuer: Example Laboratory
        points: {file: points.csv}
        as_found:
          reference: {unit: kPa, values: [80.016, 100.026, 115.034]}
          error: {unit: Pa, values: [-16, -26, -34]}
readings:
  P: {sensor: barometer, nominal: 90 kPa}
  P_0: {sensor: barometer, nominal: 105 kPa, occasion: before, date: 2023-06-01}
equations: {dP: P_0 - P}
results: {P: Pa, dP: Pa}
