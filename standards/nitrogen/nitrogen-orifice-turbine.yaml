format: 1
name: nitrogen-orifice-turbine
title: NIST nitrogen flow facility, orifice coefficient against the turbine
references: ["NIST Technical Note 1364 (1994), Section 4.3 and Table 12"]

# The measurement equation is below. It takes mdot from nitrogen-turbine.yaml, and mdot_ideal from orifice-plate.yaml.
extends: [orifice-plate.yaml, nitrogen-turbine.yaml]

equations:
  CY:
    description: Discharge coefficient times expansion factor (equation 8)
    is: mdot / mdot_ideal

results:
  CY: {k: 2}

hardware:
  profile: nitrogen-orifice-turbine-simulated

routines:
  read_test_section: [call: read_orifice]

published: {file: nitrogen-orifice-turbine.published.yaml}
