format: 1
title: Air in the balance room
description: >-
  Each weighing extends this file, and so has weather of its own. The paper prints no room conditions; these are inferred
  from the absolute and relative columns of Table A9.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.6

uses:
  room_air: ../gases/room-air.yaml

inputs:
  P_room:
    description: Barometric pressure
    value: 100.5 kPa
    uncertainty:
      barometer: {u: 0.013 kPa, evidence: Wright 2003 Table A9}
  T_room:
    description: Air temperature inside the wind screen
    value: 297.9 K
    uncertainty:
      thermometer: {u: 100 mK, evidence: Wright 2003 Table A9}
  h_room:
    description: Relative humidity inside the wind screen
    value: 13.2 %
    uncertainty:
      hygrometer: {u: 2.5 % absolute, evidence: Wright 2003 Table A9}

equations:
  rho_air:
    description: Density of the room air
    is: room_air.density(P_room, T_room, h_room)
    unit: g/cm^3

published: {file: balance-room.published.yaml}
