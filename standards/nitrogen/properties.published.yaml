# The published figures of properties.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: nitrogen.text.liquid-density
    source: TN 1364 Section 3.2.4
    case: coolprop
    set: {P_liquid: 586 kPa}
    figure: rho_liquid
    printed: 773.02 kg/m^3
    tolerance: 1.93
    reason: >-
      The paper's density is from MIPROPS, and this one from CoolProp. The tolerance is the 0.25 % that Table B.1 gives
      MIPROPS.
  - id: nitrogen.tb1.drho-dt.liquid
    source: TN 1364 Table B.1
    case: coolprop
    figure: -sensitivity(rho_liquid, T_liquid) / rho_liquid
    printed: 0.703 %/K
    erratum:
      expected: 0.636 %/K
      cause: other-model
      reason: The printed slope fits 90 K, where CoolProp gives 0.704 %/K, and not the stated 85 K.
  - id: nitrogen.tb1.drho-dp.liquid
    source: TN 1364 Table B.1
    case: coolprop
    figure: sensitivity(rho_liquid, P_liquid) / rho_liquid
    printed: 0.0005 %/kPa
    erratum:
      expected: 0.00043 %/kPa
      cause: other-model
      root: nitrogen.tb1.drho-dt.liquid
      reason: The printed slope fits 90 K, where CoolProp gives 0.00054 %/kPa, and not the stated 85 K.
  - id: nitrogen.tb1.drho-dt.gas
    source: TN 1364 Table B.1
    case: coolprop
    figure: -sensitivity(rho_gas, T_gas) / rho_gas
    printed: 0.378 %/K
    tolerance: 0.004
    reason: >-
      The paper's slope is from MIPROPS, and this one from CoolProp, another equation of state. They are 0.9 % apart.
  - id: nitrogen.tb1.drho-dp.gas
    source: TN 1364 Table B.1
    case: coolprop
    figure: sensitivity(rho_gas, P_gas) / rho_gas
    printed: 0.025 %/kPa
    tolerance: 0.00095
    reason: The paper cuts the last digit short. Even an ideal gas has 1 / 3870 kPa = 0.0258 %/kPa.
