format: 1
name: pvtt-34l-volume
title: NIST PVTt standard, volume of the 34 L tank by expansion
description: >-
  One volume expansion: nitrogen from the large tank and its inventory is let into the evacuated small tank. The large
  tank's transducer reads both pressures. Times and limits that the paper does not give are assumed.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 2.3.2 and 6.7

extends: tank-34l.yaml

settings:
  P_fill: {description: Pressure to which the large tank is filled, value: 159.6 kPa, range: [100 kPa, 180 kPa]}

geometry:
  rise:
    description: >-
      Height of the small tank's middle above the large one's. The paper prints only the effect, 20 ppm, from which this is
      inferred. Its sign and uncertainty are assumed.
    value: 0.18 m
    uncertainty:
      rule: {u: 0.01 m, evidence: Assumed}

inputs:
  T: null
  P_end: null
  dP: null
  g: {description: "Local acceleration of free fall, Table A1", value: 9.801011 m/s^2}
  leak_limit: {description: Largest rate of rise of the evacuated tank, value: 0.01 Pa/min}
  bath_swing_limit: {description: "Largest swing of the bath before a reading; it keeps within ±1 mK, Sec. 2.1.1", value: 2 mK}

# Table A13 gives the uncertainties of the two changes of density, and they stand for those of the transducer and the
# thermistors. What is common to two readings an hour apart cancels (Sec. 6.7).
sensors:
  transducer: {description: Paroscientific 740, range: 200 kPa}
  vacuum_gauge:
    description: At the pump's ultimate pressure, as in Table A12
    correlated:
      specification: {u: 10 % of reading, evidence: Wright 2003 Table A12}

readings:
  P_empty: {description: Pressure of the evacuated small tank, sensor: vacuum_gauge, nominal: 1 Pa}
  P_start: {description: Pressure of the large tank before the expansion, sensor: transducer, nominal: P_fill, unit: kPa}
  T_start: {description: Bath temperature before the expansion, nominal: 296.5 K}
  P_end: {description: Pressure of the large tank after it, sensor: transducer, nominal: 0.95226 * P_fill, unit: kPa}
  T: {description: Bath temperature after it, nominal: 296.5 K}

equations:
  dP:
    description: Fall of pressure in the known volume
    is: P_start - P_end
    unit: kPa
    uncertainty:
      step: {u: 0.3 Pa, description: Checked against the piston gauge, evidence: Wright 2003 Sec. 6.7}
  head:
    description: How far the small tank's pressure is below the large one's while they are joined, Sec. 2.3.2
    is: nitrogen.density(P_end, T) * g * rise
    unit: Pa
  rho_lost: nitrogen.density(P_end + dP, T_start) - nitrogen.density(P_end, T)
  rho_gained: nitrogen.density(P_end - head, T) - nitrogen.density(P_empty, T_start)

results:
  V: {unit: L, k: 2}

hardware:
  profile: pvtt-34l-volume-simulated
  channels:
    supply_valve: {states: [open, closed], safe: closed, description: From the nitrogen supply to the large tank}
    link_valve: {states: [open, closed], safe: closed, description: Between the two tanks}
    pump_valve: {states: [open, closed], safe: closed, description: From the small tank to the vacuum pump}
    tank_vacuum: {unit: Pa, description: Thermocouple gauges on the small tank}
    tank_pressure: {unit: kPa, description: Quartz transducer on the large tank}
    bath_temperature: {unit: K, description: Mean of the thermistors in the bath}
  interlocks:
    - {when: supply_valve == open and link_valve == open, reason: The supply would reach the small tank}
    - {when: "tank_pressure > 190[kPa]", reason: Tank overpressure}

procedure:
  - prompt: Open the large tank's valve and shut its bypass, so that its inventory belongs to the known volume
  - set: {link_valve: open, pump_valve: open}
  - description: Evacuate both tanks
    wait: {until: "tank_vacuum < 20[Pa]", timeout: 2 h}
  - set: {link_valve: closed, supply_valve: open}
  - description: Fill the large tank
    wait: {until: tank_pressure > P_fill, timeout: 2 h}
  - set: {supply_valve: closed}
  - description: Evacuate the small tank
    wait: {until: "tank_vacuum < 1.5[Pa]", timeout: 12 h}
  - set: {pump_valve: closed}
  - {description: Let the tanks settle, wait: 30 min}
  - read: {P_sealed: tank_vacuum}
  - {description: Test for leaks, wait: 30 min}
  - call: await_equilibrium
  - read:
      P_empty: tank_vacuum
      P_start: &averaged {channel: tank_pressure, samples: 30, every: 1 s}  # to get below the resolution, Sec. 6.8
      T_start: &bath {channel: bath_temperature, samples: 10, every: 3 s}
  - require: {that: "(P_empty - P_sealed) / 30[min] < leak_limit", reason: The small tank leaks}
  - set: {link_valve: open}
  - {description: Expand the gas and let it settle, wait: 1 h}
  - call: await_equilibrium
  - read: {P_end: *averaged, T: *bath}
  - require: {that: "dP > 0.01 * P_start", reason: The link valve did not open}

routines:
  await_equilibrium:
    - description: Wait for the bath to be steady
      wait: {stable: bath_temperature, within: bath_swing_limit, for: 2 min, timeout: 15 min}
    - wait: {stable: tank_pressure, within: 3 Pa, for: 60 s, timeout: 30 min}

published: {file: pvtt-34l-volume.published.yaml}
