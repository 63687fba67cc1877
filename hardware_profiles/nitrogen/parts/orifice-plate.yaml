format: 1
title: A simulated orifice plate, in the flow of the rig that it is added to
description: The gas is CoolProp's. The coefficient is made up, and is the same at every flow.

plant:
  parameters:
    coefficient: {value: 0.604, description: Discharge coefficient times expansion factor}
    P_orifice: {value: 3.79 MPa, scatter: 5 kPa}
    T_orifice: {value: 288.7 K, scatter: 0.2 K}
    orifice_density: "true_nitrogen.density(P_orifice, T_orifice) + error(rho_orifice)"
    steel_expansion: {value: 7.55e-6 1/K, description: Half of what the paper gives for the area}
    bore: d * (1 + steel_expansion * (T_orifice - 293.15[K]))
    pipe_bore: D * (1 + steel_expansion * (T_orifice - 293.15[K]))
  variables:
    bore_speed: mass_flow / (coefficient * orifice_density * pi * bore^2 / 4)
    pipe_speed: bore_speed * (bore / pipe_bore)^2
  channels:
    orifice_pressure: {is: P_orifice, like: P16}
    orifice_temperature: {is: T_orifice, like: T16}
    differential_pressure: {is: orifice_density * (bore_speed^2 - pipe_speed^2) / 2, like: dp, noise: 2 Pa}
  truth:
    CY: coefficient
