format: 1
title: Gas in the collection tank
description: >-
  Its density before and after a collection, each read once the gas has settled to the bath's temperature. The tank is the
  large one unless a file that extends this names another.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Secs. 6.3 and 6.4

uses:
  gas: ../gases/nitrogen.yaml
  gauges: pressure-gauges.yaml
  bath: water-bath.yaml
  # The tank was calibrated with these same instruments, but the paper adds the two budgets as if it were not.
  tank: {file: tank-677l.yaml, independent: true}

readings:
  P_i: {description: Pressure of the evacuated tank, sensor: gauges.vacuum_gauge, nominal: 20 Pa}
  T_i:
    description: Temperature of the evacuated tank
    sensor: bath.thermistors
    nominal: 296 K
    uncertainty: &room
      room: {u: "bath.room_effect(tank.V_dry, tank.V)", evidence: Wright 2003 Sec. 6.2.1}
  P_f: {description: Pressure of the full tank, sensor: gauges.transducer, nominal: 100 kPa}
  T_f: {description: Temperature of the full tank, sensor: bath.thermistors, nominal: 296 K, uncertainty: *room}

equations:
  rho_i: {description: Gas density in the evacuated tank, is: "gas.density(P_i, T_i)", unit: g/cm^3}
  rho_f: {description: Gas density in the full tank, is: "gas.density(P_f, T_f)", unit: g/cm^3}

cases:
  air:
    description: Dried compressed air in place of nitrogen
    uses: {gas: ../gases/air.yaml}
  argon:
    description: Argon in place of nitrogen
    uses: {gas: ../gases/argon.yaml}
  made-up-certificates:
    description: The transducer's correction and drift come from certificates, as in Fig. A2. Their figures are made up.
    uses: {gauges: made-up-certificates.yaml}

published: {file: tank-density.published.yaml}
