# The published figures of orifice-density.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.te2.datalogger.type-b, source: TN 1364 Table E.2, figure: u(P16.datalogger) / P16, printed: 0.0035 %}
  - {id: nitrogen.te2.barometer.type-a, source: TN 1364 Table E.2, figure: u_a(P16.barometer) / P16, printed: 0.0062 %}
  - {id: nitrogen.te2.barometer.type-b, source: TN 1364 Table E.2, figure: u_b(P16.barometer) / P16, printed: 0.046 %, kind: repeat}
  - {id: nitrogen.te2.total.type-a, source: TN 1364 Table E.2, figure: u_a(P16) / P16, printed: 0.041 %}
  - id: nitrogen.te2.total.type-b
    source: TN 1364 Table E.2
    figure: u_b(P16) / P16
    printed: 0.057 %
    tolerance: 0.0008
    reason: The paper rounds the barometer's 0.0463 % to 0.046 % first, and so gets 0.0575 % for 0.0577 %.
  - {id: nitrogen.tf1.total.type-a, source: TN 1364 Table F.1, figure: u_a(T16), printed: 0.082 K}
  - {id: nitrogen.tf1.total.type-b, source: TN 1364 Table F.1, figure: u_b(T16), printed: 0.152 K}
  - {id: nitrogen.t10.miprops.type-b, source: TN 1364 Table 10, figure: "abs(contribution(rho_orifice, rho_orifice.equation_of_state)) / rho_orifice", printed: 0.10 %}
  - {id: nitrogen.t10.temperature.type-a, source: TN 1364 Table 10, figure: "abs(sensitivity(rho_orifice, T16)) * u_a(T16) / rho_orifice", printed: 0.031 %}
  - id: nitrogen.t10.temperature.type-b
    source: TN 1364 Table 10
    figure: abs(sensitivity(rho_orifice, T16)) * u_b(T16) / rho_orifice
    printed: 0.057 %
    tolerance: 0.0007
    reason: The paper rounds the thermometer to 0.152 K first, and 0.152 K × 0.378 %/K = 0.05746 %.
  - {id: nitrogen.t10.pressure.type-a, source: TN 1364 Table 10, figure: "abs(sensitivity(rho_orifice, P16)) * u_a(P16) / rho_orifice", printed: 0.039 %}
  - {id: nitrogen.t10.pressure.type-b, source: TN 1364 Table 10, figure: "abs(sensitivity(rho_orifice, P16)) * u_b(P16) / rho_orifice", printed: 0.055 %}
  - {id: nitrogen.t10.total.type-a, source: TN 1364 Table 10, figure: u_a(rho_orifice) / rho_orifice, printed: 0.050 %}
  - {id: nitrogen.t10.total.type-b, source: TN 1364 Table 10, figure: u_b(rho_orifice) / rho_orifice, printed: 0.128 %}

  # Tables 11 and 12 repeat these in every column.
  - &density
    id: nitrogen.t11.density.large-6kpa
    source: TN 1364 Table 11
    case: coolprop
    set: {P16: 3.875 MPa}
    figure: rho_orifice
    printed: 44.53 kg/m^3
    erratum:
      expected: 45.55 kg/m^3
      cause: paper
      root: nitrogen.t11.density.large-6kpa
      reason: 44.53 kg/m^3 belongs to the 3.79 MPa of Table 10. At the listed 3.875 MPa it is 2.3 % more.
  - {<<: *density, id: nitrogen.t11.density.large-44kpa}
  - {<<: *density, id: nitrogen.t11.density.small-25kpa}
  - {<<: *density, id: nitrogen.t11.density.small-174kpa}
  - {<<: *density, id: nitrogen.t12.density.large-6kpa, source: TN 1364 Table 12}
  - {<<: *density, id: nitrogen.t12.density.large-25kpa, source: TN 1364 Table 12}
  - {<<: *density, id: nitrogen.t12.density.large-44kpa, source: TN 1364 Table 12}
  - {<<: *density, id: nitrogen.t12.density.small-25kpa, source: TN 1364 Table 12}
  - {<<: *density, id: nitrogen.t12.density.small-100kpa, source: TN 1364 Table 12}
  - {<<: *density, id: nitrogen.t12.density.small-174kpa, source: TN 1364 Table 12}
  - &density-type-a {id: nitrogen.t11.density-type-a.large-6kpa, source: TN 1364 Table 11, figure: u_a(rho_orifice) / rho_orifice, printed: 0.050 %}
  - {<<: *density-type-a, id: nitrogen.t11.density-type-a.large-44kpa}
  - {<<: *density-type-a, id: nitrogen.t11.density-type-a.small-25kpa}
  - {<<: *density-type-a, id: nitrogen.t11.density-type-a.small-174kpa}
  - {<<: *density-type-a, id: nitrogen.t12.density-type-a.large-6kpa, source: TN 1364 Table 12}
  - {<<: *density-type-a, id: nitrogen.t12.density-type-a.large-25kpa, source: TN 1364 Table 12}
  - {<<: *density-type-a, id: nitrogen.t12.density-type-a.large-44kpa, source: TN 1364 Table 12}
  - {<<: *density-type-a, id: nitrogen.t12.density-type-a.small-25kpa, source: TN 1364 Table 12}
  - {<<: *density-type-a, id: nitrogen.t12.density-type-a.small-100kpa, source: TN 1364 Table 12}
  - {<<: *density-type-a, id: nitrogen.t12.density-type-a.small-174kpa, source: TN 1364 Table 12}
  - &density-type-b {id: nitrogen.t11.density-type-b.large-6kpa, source: TN 1364 Table 11, figure: u_b(rho_orifice) / rho_orifice, printed: 0.128 %}
  - {<<: *density-type-b, id: nitrogen.t11.density-type-b.large-44kpa}
  - {<<: *density-type-b, id: nitrogen.t11.density-type-b.small-25kpa}
  - {<<: *density-type-b, id: nitrogen.t11.density-type-b.small-174kpa}
  - {<<: *density-type-b, id: nitrogen.t12.density-type-b.large-6kpa, source: TN 1364 Table 12}
  - {<<: *density-type-b, id: nitrogen.t12.density-type-b.large-25kpa, source: TN 1364 Table 12}
  - {<<: *density-type-b, id: nitrogen.t12.density-type-b.large-44kpa, source: TN 1364 Table 12}
  - {<<: *density-type-b, id: nitrogen.t12.density-type-b.small-25kpa, source: TN 1364 Table 12}
  - {<<: *density-type-b, id: nitrogen.t12.density-type-b.small-100kpa, source: TN 1364 Table 12}
  - {<<: *density-type-b, id: nitrogen.t12.density-type-b.small-174kpa, source: TN 1364 Table 12}
  - &pressure-type-a {id: nitrogen.t11.pressure-type-a.large-6kpa, source: TN 1364 Table 11, figure: u_a(P16) / P16, printed: 0.041 %}
  - {<<: *pressure-type-a, id: nitrogen.t11.pressure-type-a.large-44kpa}
  - {<<: *pressure-type-a, id: nitrogen.t11.pressure-type-a.small-25kpa}
  - {<<: *pressure-type-a, id: nitrogen.t11.pressure-type-a.small-174kpa}
  - {<<: *pressure-type-a, id: nitrogen.t12.pressure-type-a.large-6kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-a, id: nitrogen.t12.pressure-type-a.large-25kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-a, id: nitrogen.t12.pressure-type-a.large-44kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-a, id: nitrogen.t12.pressure-type-a.small-25kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-a, id: nitrogen.t12.pressure-type-a.small-100kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-a, id: nitrogen.t12.pressure-type-a.small-174kpa, source: TN 1364 Table 12}
  - &pressure-type-b
    id: nitrogen.t11.pressure-type-b.large-6kpa
    source: TN 1364 Table 11
    figure: u_b(P16) / P16
    printed: 0.057 %
    tolerance: 0.0008
    reason: The paper rounds the barometer's 0.0463 % to 0.046 % first, and so gets 0.0575 % for 0.0577 %.
  - {<<: *pressure-type-b, id: nitrogen.t11.pressure-type-b.large-44kpa}
  - {<<: *pressure-type-b, id: nitrogen.t11.pressure-type-b.small-25kpa}
  - {<<: *pressure-type-b, id: nitrogen.t11.pressure-type-b.small-174kpa}
  - {<<: *pressure-type-b, id: nitrogen.t12.pressure-type-b.large-6kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-b, id: nitrogen.t12.pressure-type-b.large-25kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-b, id: nitrogen.t12.pressure-type-b.large-44kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-b, id: nitrogen.t12.pressure-type-b.small-25kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-b, id: nitrogen.t12.pressure-type-b.small-100kpa, source: TN 1364 Table 12}
  - {<<: *pressure-type-b, id: nitrogen.t12.pressure-type-b.small-174kpa, source: TN 1364 Table 12}
  - &temperature-type-a
    id: nitrogen.t11.temperature-type-a.large-6kpa
    source: TN 1364 Table 11
    figure: u_a(T16) / T16
    printed: 0.029 %
    tolerance: 0.0008
    reason: The fit's 0.028 % has two digits. From 0.0283 % on, the total rounds to 0.029 %.
  - {<<: *temperature-type-a, id: nitrogen.t11.temperature-type-a.large-44kpa}
  - {<<: *temperature-type-a, id: nitrogen.t11.temperature-type-a.small-25kpa}
  - {<<: *temperature-type-a, id: nitrogen.t11.temperature-type-a.small-174kpa}
  - {<<: *temperature-type-a, id: nitrogen.t12.temperature-type-a.large-6kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-a, id: nitrogen.t12.temperature-type-a.large-25kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-a, id: nitrogen.t12.temperature-type-a.large-44kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-a, id: nitrogen.t12.temperature-type-a.small-25kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-a, id: nitrogen.t12.temperature-type-a.small-100kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-a, id: nitrogen.t12.temperature-type-a.small-174kpa, source: TN 1364 Table 12}
  - &temperature-type-b {id: nitrogen.t11.temperature-type-b.large-6kpa, source: TN 1364 Table 11, figure: u_b(T16) / T16, printed: 0.053 %}
  - {<<: *temperature-type-b, id: nitrogen.t11.temperature-type-b.large-44kpa}
  - {<<: *temperature-type-b, id: nitrogen.t11.temperature-type-b.small-25kpa}
  - {<<: *temperature-type-b, id: nitrogen.t11.temperature-type-b.small-174kpa}
  - {<<: *temperature-type-b, id: nitrogen.t12.temperature-type-b.large-6kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-b, id: nitrogen.t12.temperature-type-b.large-25kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-b, id: nitrogen.t12.temperature-type-b.large-44kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-b, id: nitrogen.t12.temperature-type-b.small-25kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-b, id: nitrogen.t12.temperature-type-b.small-100kpa, source: TN 1364 Table 12}
  - {<<: *temperature-type-b, id: nitrogen.t12.temperature-type-b.small-174kpa, source: TN 1364 Table 12}
