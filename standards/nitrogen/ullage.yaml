format: 1
title: Density of the helium and nitrogen that surround the weigh tank
description: >-
  Nitrogen is present at the liquid's vapour pressure, and helium makes up the rest. The paper's Redlich-Kwong
  model of this mixture is not printed, so an ideal mixture stands in for it, under the same 4 % uncertainty.
references: ["NIST Technical Note 1364 (1994), Section 3.2.2.2 and Tables 3 and F.4"]

extends: tank-liquid.yaml

inputs:
  R: 8.314463 J/(mol*K)
  M_nitrogen: 28.0134 g/mol
  M_helium: 4.0026 g/mol

sensors:
  ullage_thermometers:
    description: Mean of TS71 and TS72
    correlated:
      calibration: {u: 1 K, evidence: TN 1364 Table F.4}

# The state at each of the two levels. P9 and T13 have no sensor here: see the uncertainty of rho_ullage.
readings:
  TS_start: {sensor: ullage_thermometers, nominal: 87.5 K}  # inferred: 1 K is 0.018 % of the mass in Table 3
  TS_end: {sensor: ullage_thermometers, nominal: 87.5 K}
  P9_start: {nominal: P9, unit: kPa}
  P9_end: {nominal: P9, unit: kPa}
  T13_start: {nominal: T13, unit: K}
  T13_end: {nominal: T13, unit: K}

functions:
  vapour_pressure:
    description: Clausius-Clapeyron line, within 0.2 % of CoolProp from 80 K to 90 K
    args: {T: K}
    returns: 228.9[kPa] * exp(697[K] * (1 / 85[K] - 1 / T))
  mixture:
    args: {P: kPa, T_liquid: K, T_gas: K}
    where:
      P_nitrogen: vapour_pressure(T_liquid)
    returns: (P_nitrogen * M_nitrogen + (P - P_nitrogen) * M_helium) / (R * T_gas)

equations:
  rho_ullage:
    description: Density of the ullage gas at the second level
    is: mixture(P9_end, T13_end, TS_end)
    unit: kg/m^3
    uncertainty:
      mixture_model: {u: 4 %, evidence: TN 1364 Section 3.2.2.2}
      # These three lines of Table 3 come from the unprinted model, so they are inputs. Each is the printed
      # share of the mass, times 4 / 0.063. The first looks far too small: see the case `saturated-ullage`.
      liquid_temperature: 0.38 %
      pressure_scatter: {u: 0.0063 %, type: A}
      pressure: 0.013 %
  ullage_change:
    description: Rise in the ullage's density between the two levels
    is: rho_ullage * (1 - mixture(P9_start, T13_start, TS_start) / mixture(P9_end, T13_end, TS_end))
    unit: kg/m^3

cases:
  saturated-ullage:
    description: The errors of T13 and P9 pass through the mixture's equation, in place of the lines of Table 3
    readings:
      P9_start: {sensor: tank_pressure}
      P9_end: {sensor: tank_pressure}
      T13_start: {sensor: tank_thermometer}
      T13_end: {sensor: tank_thermometer}
    equations:
      rho_ullage: {uncertainty: {liquid_temperature: null, pressure_scatter: null, pressure: null}}
  real-vapour:
    description: The ullage's nitrogen is a real gas, about 9 % denser than an ideal one, as in the paper's own model
    fluids: {vapour: {name: Nitrogen, phase: gas}}
    functions:
      mixture:
        where:
          P_nitrogen: vapour.saturation_pressure(T_liquid)
          # Z is nearly straight in pressure. It is taken at half the pressure, well clear of condensation.
          Z: 1 - 2 * (1 - vapour.Z(P_nitrogen / 2, T_liquid))
        returns: (P_nitrogen * M_nitrogen / Z + (P - P_nitrogen) * M_helium) / (R * T_gas)
