format: 1
name: nitrogen-gas
title: NIST nitrogen flow facility, gas mass flow by weighing
description: Gas at 3.9 MPa and room temperature passes the test section, is liquefied again, and is weighed.
references: ["NIST Technical Note 1364 (1994), Section 4.2.1"]

# The measurement equation is below. It takes the mass collected, m_tank, from weigh-tank.yaml.
extends: weigh-tank.yaml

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

published: {file: nitrogen-gas.published.yaml}
