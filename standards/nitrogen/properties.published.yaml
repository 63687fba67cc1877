# The published figures of properties.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: nitrogen.text.liquid-density
    source: TN 1364 Section 3.2.4
    case: coolprop
    set: {P_liquid: 586 kPa}
    figure: rho_liquid
    printed: 773.02 kg/m^3
    erratum:
      expected: 771.33 kg/m^3
      reason: The equations of state differ. CoolProp is 1.69 kg/m^3 or 0.22 % lower, within the 0.25 % of Table B.1.
  - id: nitrogen.tb1.drho-dt.liquid
    source: TN 1364 Table B.1
    case: coolprop
    figure: -sensitivity(rho_liquid, T_liquid) / rho_liquid
    printed: 0.703 %/K
    erratum:
      expected: 0.636 %/K
      reason: The printed slope fits 90 K, where CoolProp gives 0.704 %/K, and not the stated 85 K.
  - id: nitrogen.tb1.drho-dp.liquid
    source: TN 1364 Table B.1
    case: coolprop
    figure: sensitivity(rho_liquid, P_liquid) / rho_liquid
    printed: 0.0005 %/kPa
    erratum:
      expected: 0.00043 %/kPa
      reason: The printed slope fits 90 K, where CoolProp gives 0.00054 %/kPa, and not the stated 85 K.
  - id: nitrogen.tb1.drho-dt.gas
    source: TN 1364 Table B.1
    case: coolprop
    figure: -sensitivity(rho_gas, T_gas) / rho_gas
    printed: 0.378 %/K
    erratum:
      expected: 0.381 %/K
      reason: CoolProp's slope is 0.381 / 0.378 = 1.009 times the printed one.
  - id: nitrogen.tb1.drho-dp.gas
    source: TN 1364 Table B.1
    case: coolprop
    figure: sensitivity(rho_gas, P_gas) / rho_gas
    printed: 0.025 %/kPa
    erratum:
      expected: 0.0259 %/kPa
      reason: Cut short, not rounded. Even an ideal gas has 1 / 3870 kPa = 0.0258 %/kPa.
