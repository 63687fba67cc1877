format: 1
title: Density of nitrogen near the facility's two operating points
description: >-
  The paper used the program MIPROPS, and prints one density and two slopes for each phase. These functions pass
  through them. Far from 85 K or 288.7 K, take the case `coolprop`.
references: ["NIST Technical Note 1364 (1994), Table B.1, Section 3.2.4 and Table 10"]

inputs:
  liquid_expansion: {value: 0.00703 1/K, description: Relative fall in density per kelvin}
  liquid_compression: {value: 0.000005 1/kPa, description: Relative rise in density per kilopascal}
  liquid_error: {value: 0.25 %, description: Relative standard uncertainty of the equation of state}
  gas_expansion: {value: 0.00378 1/K, description: Relative fall in density per kelvin}
  gas_compression: {value: 0.00025 1/kPa, description: Relative rise in density per kilopascal}
  gas_error: {value: 0.10 %, description: Relative standard uncertainty of the equation of state}

functions:
  liquid:
    args: {P: kPa, T: K}
    returns: 773.02[kg/m^3] * exp(liquid_compression * (P - 586[kPa]) - liquid_expansion * (T - 85[K]))
  gas:
    args: {P: kPa, T: K}
    returns: 44.53[kg/m^3] * exp(gas_compression * (P - 3790[kPa]) - gas_expansion * (T - 288.7[K]))

# The two states of Table B.1, at which the published figures are checked.
settings: {P_liquid: 621 kPa, T_liquid: 85 K, P_gas: 3.87 MPa, T_gas: 288.7 K}
equations:
  rho_liquid: {is: "liquid(P_liquid, T_liquid)", unit: kg/m^3}
  rho_gas: {is: "gas(P_gas, T_gas)", unit: kg/m^3}

cases:
  coolprop:
    description: Densities from CoolProp's equation of state, with the paper's uncertainties
    fluids:
      subcooled: {name: Nitrogen, phase: liquid}
      supercritical: Nitrogen
    functions:
      liquid: {returns: "subcooled.density(P, T)"}
      gas: {returns: "supercritical.density(P, T)"}

published: {file: properties.published.yaml}
