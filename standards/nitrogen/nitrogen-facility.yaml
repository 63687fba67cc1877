format: 1
name: nitrogen-facility
title: NIST nitrogen flow facility, liquid flow by dynamic weighing
description: >-
  Subcooled liquid nitrogen passes the meter under test and fills a tank that hangs from a load cell. The cell is
  read, and a timer and a pulse counter are gated, as the liquid passes two levels. The flow never stops.
references:
  - "J. L. Scott and M. A. Lewis, Uncertainty Analysis of the NIST Nitrogen Flow Facility, NIST Technical Note 1364 (1994)"

# The measurement equations are below. They take the mass collected, m_tank, from weigh-tank.yaml, and the density,
# rho_meter, from meter-density.yaml. rig.yaml joins those two to the procedure.
extends: rig.yaml

# The facility's gas loop. Each is a standard of its own and takes no part in a liquid run;
# the case `summary` reports them all, and `validate` checks them with this file.
uses:
  gas: nitrogen-gas.yaml
  turbine: nitrogen-turbine.yaml
  orifice: nitrogen-orifice.yaml
  orifice_turbine: nitrogen-orifice-turbine.yaml

settings:
  flow: {range: [0.95 kg/s, 9.5 kg/s]}

geometry:
  V_line: {value: 0.05 m^3, description: Pipe between the meter and the weigh tank}

inputs:
  dT_line: {value: 0.067 K, description: Typical change during a draft in the temperature difference along that pipe}

equations:
  m:
    description: Mass that passed the meter
    is: m_tank
    unit: kg
    uncertainty:
      # Change in the mass held by the pipe
      storage: {u: V_line * rho_meter * n2.liquid_expansion * dT_line, type: A, evidence: TN 1364 Section 3.2.4}
  mdot: {is: m / t, unit: kg/s, description: Mass flow of liquid}
  Q: {is: mdot / rho_meter, unit: L/s, description: Volume flow of liquid at the meter}
  K: {is: N * rho_meter / m, unit: 1/L, description: Pulses per volume of the meter under test}

results:
  mdot: {unit: kg/s, k: 2}
  Q: {unit: L/s, k: 2}
  K: {unit: 1/L, k: 2}

hardware:
  profile: nitrogen-facility-simulated

cases:
  summary:
    description: The gas loop's results too, each at its nominal point
    equations:
      mdot_gas: {is: gas.mdot, description: Mass flow of gas by weighing}
      mdot_turbine: {is: turbine.mdot, description: Mass flow of gas by turbine}
      CY: {is: orifice.CY, description: Orifice coefficient against the weigh tank}
      CY_turbine: {is: orifice_turbine.CY, description: Orifice coefficient against the turbine}
    results:
      K: null
      mdot_gas: {unit: kg/s, k: 2}
      mdot_turbine: {unit: kg/s, k: 2}
      CY: {k: 2}
      CY_turbine: {k: 2}

published: {file: nitrogen-facility.published.yaml}
