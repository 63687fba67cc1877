format: 1
title: Calibration of the load cell over load and pressure
description: >-
  The paper hangs three loads, and fits the sensitivities against the change in bridge ratio and the ullage's pressure.
  It prints neither the form, the loads nor the coefficients. A plane through three loads at three pressures is assumed
  here, and the run measures it. The plane gives the shape, and each run's four weights give the scale.
references: ["NIST Technical Note 1364 (1994), Section 3.2.1"]

extends: weighing-rig.yaml

cases:
  cell-surface:
    description: The first run calibrates the load cell at three loads and three pressures
    settings:
      P_low: {value: 420 kPa, description: Lowest tank pressure of the calibration}
      P_high: {value: 740 kPa, description: Highest tank pressure of the calibration}
      P_working: {value: 517 kPa, description: Tank pressure for the drafts}

    # dE_1_low is the rise in bridge ratio under one weight at the lowest pressure. The nominals are a flat cell's.
    readings:
      dE_1_low: &one {sensor: voltmeter, unit: mV/V, nominal: weight_1 / S_span}
      dE_2_low: &two {sensor: voltmeter, unit: mV/V, nominal: (weight_1 + weight_2) / S_span}
      dE_4_low: &four {sensor: voltmeter, unit: mV/V, nominal: weights / S_span}
      dE_1_middle: *one
      dE_2_middle: *two
      dE_4_middle: *four
      dE_1_high: *one
      dE_2_high: *two
      dE_4_high: *four
      # The paper finds that the gauge's error moves the sensitivity by 1e-9 % (Section 3.2.1.4), so these have none.
      P9_low: {nominal: P_low, unit: kPa}
      P9_middle: {nominal: (P_low + P_high) / 2, unit: kPa}
      P9_high: {nominal: P_high, unit: kPa}
      P9_span: {nominal: P9, unit: kPa, description: Tank pressure as the run's own four weights hang}
      E_out_start: {nominal: E_out_unloaded + E_exc_start * V_heel * rho_tank * felt / S_span}
      E_out_end: {nominal: E_out_start + E_exc_end * draft * felt / S_span}

    functions:
      pick:
        args: {n: "1", first: "1", second: "1", third: "1"}
        returns: if(n == 1, first, if(n == 2, second, third))

    tables:
      hangings:
        columns:
          load: {unit: "1", values: [1, 2, 3, 1, 2, 3, 1, 2, 3]}
          level: {unit: "1", values: [1, 1, 1, 2, 2, 2, 3, 3, 3]}
          mass: {is: "if(load == 1, weight_1, if(load == 2, weight_1 + weight_2, weights))", unit: kg}
          dE:
            is: >-
              pick(level, pick(load, dE_1_low, dE_2_low, dE_4_low), pick(load, dE_1_middle, dE_2_middle, dE_4_middle),
              pick(load, dE_1_high, dE_2_high, dE_4_high))
            unit: mV/V
          P: {is: "if(level == 1, P9_low, if(level == 2, P9_middle, P9_high))", unit: kPa}
          sensitivity: {is: mass / dE, unit: kg}

    fits:
      surface:
        equation: sensitivity = a + b * dE + c * P
        data: hangings
        parameters: {a: kg, b: kg, c: kg/kPa}

    equations:
      E_empty: {is: E_out_unloaded / E_exc_unloaded, unit: mV/V, description: Bridge ratio of the empty tank}
      dE_span: {is: E_out_loaded / E_exc_loaded - E_empty, unit: mV/V, description: Rise under all four weights}
      S_span: {is: weights / dE_span, unit: kg, description: Sensitivity to all four weights (equation 3)}
      dE_draft:
        description: >-
          Where the draft lies on the surface. The load is (a + b dE) dE, so between two rises it gains
          a + b times their sum, per unit of ratio.
        is: E_out_start / E_exc_start + E_out_end / E_exc_end - 2 * E_empty
        unit: mV/V
      S:
        description: Sensitivity over the draft
        is: S_span * surface.at(dE_draft, P9) / surface.at(dE_span, P9_span)

    hardware:
      channels:
        weights_hooked: {states: [one, two, four], safe: four, description: How many weights the lift lets down}
        helium_setpoint: {unit: kPa, safe: 517 kPa, range: [400 kPa, 760 kPa], description: Tank pressure asked of the helium}

    routines:
      calibrate_surface:
        - once:
            - let: {P_wanted: P_low}
            - call: hang_three_loads
            - let: {dE_1_low: rise_1, dE_2_low: rise_2, dE_4_low: rise_4, P9_low: P_found}
            - let: {P_wanted: (P_low + P_high) / 2}
            - call: hang_three_loads
            - let: {dE_1_middle: rise_1, dE_2_middle: rise_2, dE_4_middle: rise_4, P9_middle: P_found}
            - let: {P_wanted: P_high}
            - call: hang_three_loads
            - let: {dE_1_high: rise_1, dE_2_high: rise_2, dE_4_high: rise_4, P9_high: P_found}
            - require:
                that: surface.s / S_span < 0.15[%]
                reason: The sensitivities scatter about their plane by three times the paper's 0.050 %
        - let: {P_wanted: P_working}
        - call: pressurise
        - let: {P9_span: P_found}

      pressurise:
        - set: {helium_setpoint: P_wanted}
        - wait: {until: "abs(tank_pressure - P_wanted) < 15[kPa]", timeout: 10 min}
        - wait: {stable: tank_pressure, within: 2 kPa, for: 30 s, timeout: 10 min}
        - read: {P_found: tank_pressure}

      hang_three_loads:
        - call: pressurise
        - call: record_at_rest
        - let: {ratio_empty: average(rest.bridge) / average(rest.excitation)}
        - set: {weights_hooked: one}
        - call: hang
        - let: {rise_1: rise}
        - set: {weights_hooked: two}
        - call: hang
        - let: {rise_2: rise}
        - set: {weights_hooked: four}
        - call: hang
        - let: {rise_4: rise}

      hang:
        - set: {weight_lift: hanging}
        - wait: 30 s
        - call: record_at_rest
        - let: {rise: average(rest.bridge) / average(rest.excitation) - ratio_empty}
        - set: {weight_lift: lifted}
        - require: {that: "rise > 0.02[mV/V]", reason: The weights did not come to hang}
        - {description: Let the lift rise, wait: 10 s}
