- {mode: risk, name: risk}
- mode: system
  confidence: 0.95
  quantities:
  - {type: direct, symbol: a, units: meter, testpoint: 2, typeb: [{dist: normal, unc: 3%, k: 2, degf: 20}]}
  - {type: direct, symbol: b, units: meter, typea: [1.0, 1.1, 0.9], typeb: [{dist: uniform, a: '1%range(10)'}]}
  - {type: direct, symbol: t, units: degree_Celsius, typea: [26, 27.7, 26.5], tolerance: {low: 1}}
  - {type: direct, symbol: g, units: volt, typea: [[1.0, 1.2], [1.1, 1.4]]}
  - {type: indirect, symbol: s, equation: a + b, units: meter}
  - {type: indirect, symbol: f, equation: 's * g * t / [300 kelvin]', units: meter * volt}
