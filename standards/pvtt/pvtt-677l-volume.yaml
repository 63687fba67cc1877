format: 1
name: pvtt-677l-volume
title: NIST PVTt standard, volume of the 677 L tank by weighing
description: >-
  One gas gravimetric determination: a cylinder of nitrogen is weighed, let into the evacuated tank, and weighed again.
  Times and limits that the paper does not give are assumed.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 2.3.1 and 6.6

extends: tank-677l.yaml

# One cylinder and one set of masses serve both weighings. The paper takes no credit for that, and finds 0.8 ppm more.
uses:
  full: {file: weighing-run.yaml, case: charged, independent: false, live: true}
  empty: {file: weighing-run.yaml, independent: false, live: true}

settings:
  m_heavy: {description: Mass of the reference masses that balance the full cylinder, value: 4237 g}
  m_light: {description: Mass of those that balance the empty one, value: 3815 g}

geometry:
  V_coupling:
    description: >-
      Space that fills with room air when the cylinder is disconnected. The paper prints only the effect, 5 ppm, from
      which this is inferred. Its uncertainty is assumed.
    value: 3.8 cm^3
    uncertainty:
      dimensions: {u: 0.5 cm^3, evidence: Assumed}

inputs:
  leak_limit: {description: Largest rate of rise of the evacuated tank, value: 0.002 Pa/min}
  bath_swing_limit: {description: "Largest swing of the bath before a reading; it keeps within ±1 mK, Sec. 2.1.1", value: 2 mK}
  balance_limit: {description: Largest difference of the cylinder from its reference masses, value: 20 g}

equations:
  m_air:
    description: Room air that enters at the disconnection, since the tank is below the room's pressure, Sec. 2.3.1
    is: V_coupling * empty.rho_air * (1 - P_f / empty.P_room)
    unit: mg
  V:
    description: Volume of the 677 L tank, Eq. (4) with the room air added
    is: (full.m - empty.m + m_air) / (rho_f - rho_i) - V_extra

results:
  V: {unit: L, k: 2}

hardware:
  profile: pvtt-677l-volume-simulated
  channels:
    cylinder_valve: {states: [open, closed], safe: closed, description: From the cylinder to the tank}
    pump_valve: {states: [open, closed], safe: closed, description: From the tank to the vacuum pump}
    coupling: {states: [joined, apart], safe: apart, description: The cylinder's connection to the tank}
    pan: {states: [nothing, cylinder, heavy_masses, light_masses], safe: nothing, description: What is on the comparator}
    comparator: {unit: g, description: Indication of the mass comparator}
    room_pressure: {unit: kPa, description: Barometer}
    room_temperature: {unit: K, description: Inside the wind screen}
    room_humidity: {unit: "%", description: Inside the wind screen}
    tank_vacuum: {unit: Pa, description: Thermocouple gauges on the tank}
    tank_pressure: {unit: kPa, description: Quartz transducer on the tank}
    bath_temperature: {unit: K, description: Mean of the thermistors in the bath}
  interlocks:
    - {when: cylinder_valve == open and pump_valve == open, reason: The weighed gas would go to the vacuum pump}
    - {when: cylinder_valve == open and coupling == apart, reason: The weighed gas would go to the room}
    - {when: "tank_pressure > 150[kPa]", reason: Tank overpressure}

procedure:
  - {description: Weigh the full cylinder, call: weigh_full}
  - set: {coupling: joined, pump_valve: open}
  - description: Evacuate the tank
    wait: {until: "tank_vacuum < 1.5[Pa]", timeout: 12 h}
  - set: {pump_valve: closed}
  - {description: Let the empty tank settle, wait: 10 min}
  - read: {P_sealed: tank_vacuum}
  - {description: Test for leaks, wait: 30 min}
  - call: await_bath
  - read: {P_i: tank_vacuum, T_i: bath_temperature}
  - require: {that: "(P_i - P_sealed) / 30[min] < leak_limit", reason: The tank leaks}
  - set: {cylinder_valve: open}
  # The cold gas chills the transducer, which recovers with a time constant of an hour (Sec. 6.1.1).
  - {description: Discharge the cylinder and let the transducer recover, wait: 4 h}
  - set: {cylinder_valve: closed, coupling: apart}
  - call: await_bath
  - wait: {stable: tank_pressure, within: 1 Pa, for: 60 s, timeout: 30 min}
  - read: {P_f: tank_pressure, T_f: bath_temperature}
  - require: {that: "P_f > 10[kPa]", reason: The cylinder did not discharge}
  - {description: Weigh the empty cylinder, call: weigh_empty}

routines:
  await_bath:
    - description: Wait for the bath to be steady
      wait: {stable: bath_temperature, within: bath_swing_limit, for: 2 min, timeout: 15 min}

  # The cylinder and the masses are alternated five times, and each indication is the mean of its five (Sec. 2.3.1).
  weigh_full:
    - read: {full.P_room: room_pressure, full.T_room: room_temperature, full.h_room: room_humidity}
    - repeat:
        times: 5
        steps:
          - call: weigh_cylinder
          - set: {pan: heavy_masses}
          - call: weigh_masses
          - let: {full.S_cylinder: with_cylinder - zero, full.S_ref: with_masses - zero}
    - let: {full.m_ref: m_heavy}

  weigh_empty:
    - read: {empty.P_room: room_pressure, empty.T_room: room_temperature, empty.h_room: room_humidity}
    - repeat:
        times: 5
        steps:
          - call: weigh_cylinder
          - set: {pan: light_masses}
          - call: weigh_masses
          - let: {empty.S_cylinder: with_cylinder - zero, empty.S_ref: with_masses - zero}
    - let: {empty.m_ref: m_light}

  weigh_cylinder:
    - wait: 30 s
    - read: {zero: comparator}
    - set: {pan: cylinder}
    - wait: 30 s
    - read: {with_cylinder: comparator}

  weigh_masses:
    - wait: 30 s
    - read: {with_masses: comparator}
    - set: {pan: nothing}
    - require: {that: abs(with_cylinder - with_masses) < balance_limit, reason: The reference masses do not balance the cylinder}

published: {file: pvtt-677l-volume.published.yaml}
