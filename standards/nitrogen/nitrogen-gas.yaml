format: 1
name: nitrogen-gas
title: NIST nitrogen flow facility, gas mass flow by weighing
description: Gas at 3.9 MPa and room temperature passes the test section, is liquefied again, and is weighed.
references: ["NIST Technical Note 1364 (1994), Section 4.2.1"]

# The measurement equation is below. It takes the mass collected, m_tank, from weigh-tank.yaml, which
# weighing-rig.yaml and cell-surface.yaml extend with the procedure.
extends: cell-surface.yaml

settings:
  flow: {range: [0.5 kg/s, 2.3 kg/s]}

equations:
  m:
    description: Mass that passed the gas test section
    is: m_tank
    unit: kg
    uncertainty:
      # Change in the mass held by the pipes and heat exchangers on the way to the tank
      storage: {u: "0.0003 * 181.4[kg]", type: A, evidence: TN 1364 Section 4.2.1}
  mdot: {is: m / t, unit: kg/s, description: Mass flow of gas}

results:
  mdot: {unit: kg/s, k: 2}

hardware:
  profile: nitrogen-gas-simulated
  cases: [saturated-ullage, coolprop, real-vapour, cell-surface]
  channels:
    line_pressure: {unit: MPa, description: In the gas test section}
    exchanger_pressure: {unit: kPa, description: Of the closed passage that serves the main heat exchanger as a gas thermometer}

# What passes the test section is what the tank collects only while the heat exchanger is steady (Section 4.1).
# The paper gives the 3.5 MPa; the other limits are assumed.
procedure:
  - call: calibrate_surface
  - call: calibrate
  - set: {setpoint: flow}
  - {description: Let the flow settle, wait: 2 min}
  - wait: {stable: exchanger_pressure, within: 0.5 kPa, for: 2 min, timeout: 1 h}
  - wait: {stable: line_temperature, within: 0.1 K, for: 30 s, timeout: 20 min}
  - require: {that: "line_pressure > 3.5[MPa]", reason: The gas is not safely above its critical pressure}
  - read: {exchanger_before: exchanger_pressure}
  - call: weigh
  - require: {that: "abs(exchanger_pressure - exchanger_before) < 1[kPa]", reason: The heat exchanger was not steady}

published: {file: nitrogen-gas.published.yaml}
