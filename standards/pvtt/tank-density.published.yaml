# The published figures of tank-density.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A5 {id: pvtt.a5.data.u, source: Wright 2003 Table A5, figure: u(gas.Z_ratio.data), printed: 1e-5}
  - {<<: *A5, id: pvtt.a5.data.contrib, figure: "share(gas.Z_ratio, gas.Z_ratio.data)", printed: 99 %}
  - {<<: *A5, id: pvtt.a5.impurities.u, figure: u(gas.Z_ratio.impurities), printed: 1e-6}
  - {<<: *A5, id: pvtt.a5.impurities.contrib, figure: "share(gas.Z_ratio, gas.Z_ratio.impurities)", printed: 1 %}
  - {<<: *A5, id: pvtt.a5.fit_residuals.u, figure: u(gas.Z_ratio.fit_residuals), printed: 0}
  - {<<: *A5, id: pvtt.a5.fit_residuals.contrib, figure: "share(gas.Z_ratio, gas.Z_ratio.fit_residuals)", printed: 0 %}
  - {<<: *A5, id: pvtt.a5.rss.u_rel, figure: u(gas.Z_ratio) / gas.Z_ratio, printed: 10 ppm}
  - {<<: *A5, id: pvtt.a5.rss.u, figure: u(gas.Z_ratio), printed: 1e-5}

  # The absolute column of Tables A6 and A7 is at 101 kPa and 297 K.
  - &A6
    id: pvtt.a6.pressure.u_rel
    source: Wright 2003 Table A6
    set: {P_f: 101 kPa, T_f: 297 K}
    figure: u(P_f) / P_f
    printed: 64 ppm
  - {<<: *A6, id: pvtt.a6.pressure.u, figure: u(P_f), printed: 6.45e-3 kPa}
  - <<: *A6
    id: pvtt.a6.pressure.contrib
    figure: share(rho_f, P_f)
    printed: 88 %
    tolerance: 0.6
    reason: &virial >-
      The paper takes the compressibility factor as an independent input. Here it follows from pressure and temperature,
      which makes the density 0.3 % more sensitive to temperature and adds 0.03 ppm.
  - {<<: *A6, id: pvtt.a6.temperature.u_rel, figure: u(T_f) / T_f, printed: 22 ppm}
  - <<: *A6
    id: pvtt.a6.temperature.u
    figure: u(T_f)
    printed: 6.47 mK
    tolerance: 0.008
    reason: &transfer The paper enters the transfer standard as a rounded 1.2 mK.
  - {<<: *A6, id: pvtt.a6.temperature.contrib, figure: "share(rho_f, T_f)", printed: 10 %}
  - {<<: *A6, id: pvtt.a6.compressibility.u_rel, figure: u(gas.Z_ratio) / gas.Z_ratio, printed: 10 ppm}
  - {<<: *A6, id: pvtt.a6.compressibility.u, figure: u(gas.Z_ratio), printed: 1e-5}
  - {<<: *A6, id: pvtt.a6.compressibility.contrib, figure: "share(rho_f, gas.Z_ratio)", printed: 2 %}
  - {<<: *A6, id: pvtt.a6.molar_mass.u, figure: u(gas.M), printed: 2.80e-5 g/mol}
  - {<<: *A6, id: pvtt.a6.molar_mass.contrib, figure: "share(rho_f, gas.M)", printed: 0 %}
  - <<: *A6
    id: pvtt.a6.gas_constant.u
    figure: u(gas.virial.R)
    printed: 1.41e-2 J/(kmol*K)
    tolerance: 0.0026
    reason: &R >-
      The printed figure is the gas constant's own 1.7 ppm (8.314471 ± 0.000014). The model takes the rounded 2 ppm of
      the same row.
  - {<<: *A6, id: pvtt.a6.gas_constant.contrib, figure: "share(rho_f, gas.virial.R)", printed: 0 %}
  - {<<: *A6, id: pvtt.a6.rss.u_rel, figure: u(rho_f) / rho_f, printed: 68 ppm}
  - <<: *A6
    id: pvtt.a6.rss.u
    figure: u(rho_f)
    printed: 7.82e-8 g/cm^3
    tolerance: 6e-11
    reason: *virial

  - &A7
    id: pvtt.a7.pressure.u_rel
    source: Wright 2003 Table A7
    case: air
    set: {P_f: 101 kPa, T_f: 297 K}
    figure: u(P_f) / P_f
    printed: 64 ppm
  - {<<: *A7, id: pvtt.a7.pressure.u, figure: u(P_f), printed: 6.45e-3 kPa}
  - <<: *A7
    id: pvtt.a7.pressure.contrib
    figure: share(rho_f, P_f)
    printed: 9 %
    erratum:
      expected: 10 %
      cause: inherited
      root: pvtt.a7.rss.u_rel
      reason: &air >-
        The rows give √(64² + 22² + 10² + 190² + 2²) = 202 ppm. The printed figures follow if 5.5e-3 g/mol is divided by
        the molar mass of nitrogen (196 ppm), and the total multiplied by nitrogen's density.
  - {<<: *A7, id: pvtt.a7.temperature.u_rel, figure: u(T_f) / T_f, printed: 22 ppm}
  - <<: *A7
    id: pvtt.a7.temperature.u
    figure: u(T_f)
    printed: 6.47 mK
    tolerance: 0.008
    reason: *transfer
  - {<<: *A7, id: pvtt.a7.temperature.contrib, figure: "share(rho_f, T_f)", printed: 1 %}
  - {<<: *A7, id: pvtt.a7.compressibility.u_rel, figure: u(gas.Z_ratio) / gas.Z_ratio, printed: 10 ppm, kind: echo}
  - {<<: *A7, id: pvtt.a7.compressibility.u, figure: u(gas.Z_ratio), printed: 1e-5, kind: echo}
  - {<<: *A7, id: pvtt.a7.compressibility.contrib, figure: "share(rho_f, gas.Z_ratio)", printed: 0 %}
  - {<<: *A7, id: pvtt.a7.molar_mass.u, figure: u(gas.M), printed: 5.5e-3 g/mol}
  - {<<: *A7, id: pvtt.a7.molar_mass.contrib, figure: "share(rho_f, gas.M)", printed: 89 %}
  - <<: *A7
    id: pvtt.a7.gas_constant.u
    figure: u(gas.virial.R)
    printed: 1.41e-2 J/(kmol*K)
    tolerance: 0.0026
    reason: *R
  - {<<: *A7, id: pvtt.a7.gas_constant.contrib, figure: "share(rho_f, gas.virial.R)", printed: 0 %}
  - <<: *A7
    id: pvtt.a7.rss.u_rel
    figure: u(rho_f) / rho_f
    printed: 208 ppm
    erratum:
      expected: 202 ppm
      cause: paper
      reason: *air
  - <<: *A7
    id: pvtt.a7.rss.u
    figure: u(rho_f)
    printed: 2.38e-7 g/cm^3
    tolerance: 1.2e-9
    reason: >-
      The table does not print its state. 202 ppm is 2.39e-7 g/cm³ at the 101 kPa and 297 K inferred here, and 2.38e-7
      at 100 kPa and 296 K.

  - {id: pvtt.text.room_term_677, source: Wright 2003 Sec. 6.2.1, figure: u(T_f.room), printed: 0.3 mK}
  - {id: pvtt.text.room_term_677_rel, source: Wright 2003 Sec. 6.2.1, figure: u(T_f.room) / T_f, printed: 1 ppm}
  - id: pvtt.jfe_text.density_temperature_u_rel
    source: JFE text
    set: {P_f: 101 kPa, T_f: 297 K}
    figure: u(T_f) / T_f
    printed: 17 ppm
    erratum:
      expected: 22 ppm
      cause: paper
      reason: Table A6 has 6.47 mK / 297 K = 22 ppm, and JFE's own abstract has 7 mK.

  # A water fraction of 0.0010 ± 0.0005, at 18.015 g/mol.
  - id: pvtt.text.molar_mass_air_u_rel
    source: Wright 2003 Sec. 6.3.3
    case: air
    figure: 0.0005 * (1 - 18.015[g/mol] / gas.M) / (1 - 0.0010)
    printed: 190 ppm
    tolerance: 1
    reason: The text gives a round figure.

  # Conduction in a shell of 10 cm radius. Nitrogen's heat capacity and conductivity are handbook values.
  - id: pvtt.text.gas_time_constant
    source: Wright 2003 Sec. 2.1.2
    set: {T_f: 296.5 K}
    figure: (10[cm] / 2.405)^2 * rho_f * 1041[J/(kg*K)] / 25.72[mW/(m*K)]
    printed: 80 s

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-nitrogen
    id: own.tank-density.nitrogen.rho_f
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (3), with the virial equation solved by substitution. The pressure is high so that C shows.
    set: {P_f: 1870 kPa, T_f: 303.4 K, gas.Z_ratio: 1.0007}
    figure: rho_f
    printed: 20.7962003 kg/m^3
  - &own-air
    id: own.tank-density.air.rho_f
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (3), with the virial equation solved by substitution. The pressure is high so that C shows.
    case: air
    set: {P_f: 1870 kPa, T_f: 303.4 K, gas.Z_ratio: 1.0007}
    figure: rho_f
    printed: 21.5382715 kg/m^3
  - &own-argon
    id: own.tank-density.argon.rho_f
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (3), with the virial equation solved by substitution. The pressure is high so that C shows.
    case: argon
    set: {P_f: 1870 kPa, T_f: 303.4 K, gas.Z_ratio: 1.0007}
    figure: rho_f
    printed: 29.8997658 kg/m^3
