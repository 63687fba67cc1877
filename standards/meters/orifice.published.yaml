# The checks of orifice.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-flange
    id: own.orifice.flange.CY
    kind: own
    source: Worked out apart from the engine
    description: >-
      The equations of ISO 5167-2 for the flow, the expansibility and the discharge coefficient.
    set: {standard.flow: 1730 L/min, dp: 2.31 kPa, P_1: 108.4 kPa, T_1: 301.7 K, d_20: 31.2 mm, rho_ratio: 1.003,
      l_1: 7 mm, l_2: 23 mm}
    reason: Versions of CoolProp may differ in the last digits.
    figure: CY
    printed: 0.5485414
    tolerance: 5e-07
  - {<<: *own-flange, id: own.orifice.flange.C, figure: C, printed: 0.5518875, tolerance: 6e-07}
  - {<<: *own-flange, id: own.orifice.flange.Re, figure: Re, printed: 45427.81, tolerance: 0.05}
  - {<<: *own-flange, id: own.orifice.flange.C_iso, figure: C_iso, printed: 0.6124322, tolerance: 6e-07}
  - {<<: *own-flange, id: own.orifice.flange.deviation, figure: deviation + 1, printed: 0.9011406, tolerance: 9e-07}
  - &own-radius
    id: own.orifice.radius.C_iso
    kind: own
    source: Worked out apart from the engine
    description: >-
      The same, with the tap distances that ISO 5167-2 gives for taps at D and D/2.
    case: radius-taps
    set: {standard.flow: 1730 L/min, dp: 2.31 kPa, P_1: 108.4 kPa, T_1: 301.7 K, d_20: 31.2 mm, rho_ratio: 1.003}
    reason: Versions of CoolProp may differ in the last digits.
    figure: C_iso
    printed: 0.6160502
    tolerance: 6e-07
  - &own-liquid
    id: own.orifice.liquid.C
    kind: own
    source: Worked out apart from the engine
    description: >-
      The same for a fluid that does not expand.
    case: liquid
    set: {standard.flow: 1730 L/min, dp: 2.31 kPa, P_1: 108.4 kPa, T_1: 301.7 K, d_20: 31.2 mm, rho_ratio: 1.003}
    reason: Versions of CoolProp may differ in the last digits.
    figure: C
    printed: 0.5485414
    tolerance: 5e-07
  - &own-formulas
    id: own.orifice.formulas.discharge
    kind: own
    source: Worked out apart from the engine
    description: >-
      The two formulas of ISO 5167-2 alone, in a large pipe and at the limit of the pressure ratio.
    figure: "discharge(0.71, 9000, 150[mm], 0.17, 0.23)"
    printed: 0.641205633
  - {<<: *own-formulas, id: own.orifice.formulas.expansibility, figure: "expansibility(0.71, 0.76, 1.3)", printed: 0.909391143}
