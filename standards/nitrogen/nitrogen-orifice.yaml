format: 1
name: nitrogen-orifice
title: NIST nitrogen flow facility, orifice coefficient against the weigh tank
references: ["NIST Technical Note 1364 (1994), Section 4.3 and Table 11"]

# The measurement equation is below. It takes mdot from nitrogen-gas.yaml, and mdot_ideal from orifice-plate.yaml.
extends: [orifice-plate.yaml, nitrogen-gas.yaml]

equations:
  CY:
    description: Discharge coefficient times expansion factor (equation 8)
    is: mdot / mdot_ideal

results:
  CY: {k: 2}

hardware:
  profile: nitrogen-orifice-simulated

routines:
  read_test_section: [call: read_orifice]

published: {file: nitrogen-orifice.published.yaml}
