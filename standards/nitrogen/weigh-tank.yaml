format: 1
title: Weighing on the fly, between two levels of a filling tank
description: >-
  The cell feels the liquid's mass, less the gas that the liquid displaces, plus the liquid that the fixed inlet
  pipe displaces (equation 4). Liquid that was there before the first level counts only if the gas changes.
references: ["NIST Technical Note 1364 (1994), Sections 3.2.2 and 3.2.3"]

extends: [load-cell.yaml, ullage.yaml]

settings:
  flow: 1.814 kg/s
  draft: {value: 181.4 kg, description: Mass collected between the two levels}

geometry:
  displaced:
    description: Volume of diffuser and pipe that goes under, per volume of liquid collected
    # Inferred: Section 3.2.2.3 finds 0.0035 % of the mass for 0.5 % in density. That is 1.7 L in a full draft.
    value: 0.007
    uncertainty:
      liquid_density: {u: 0.5 % of value, evidence: TN 1364 Section 3.2.2.3}
  V_heel:
    description: Liquid in the tank at the first level (assumed; the paper gives no level)
    value: 50 L

readings:
  E_exc_start: {sensor: voltmeter, nominal: 10 V}
  E_out_start: {sensor: voltmeter, unit: mV, nominal: E_out_unloaded + E_exc_start * V_heel * rho_tank * felt / S}
  E_exc_end: {sensor: voltmeter, nominal: 10 V}
  E_out_end: {sensor: voltmeter, unit: mV, nominal: E_out_start + E_exc_end * draft * felt / S}
  t: {sensor: lab.timer, unit: s, nominal: draft / flow, description: Time from the first level to the second}

equations:
  m_indicated:
    description: Gain in load between the two levels
    is: S * (E_out_end / E_exc_end - E_out_start / E_exc_start)
    unit: kg
  felt:
    description: Load on the cell per unit mass of liquid
    is: 1 - rho_ullage / rho_tank + displaced
  m_heel:
    description: Correction for the changing buoyancy of the liquid below the first level
    is: V_heel * ullage_change / felt
    unit: kg
    uncertainty:
      thermometers: {u: "0.0001 * 181.4[kg]", evidence: TN 1364 Section 3.2.2.4}
  buoyancy:
    description: Ratio of true to indicated mass
    is: 1 / felt + m_heel / m_indicated
  m_tank:
    description: Mass collected between the two levels
    is: m_indicated * buoyancy
    unit: kg

published: {file: weigh-tank.published.yaml}
