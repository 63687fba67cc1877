# The published figures of pvtt-677l-volume.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: pvtt.text.room_air_correction
    source: Wright 2003 Sec. 2.3.1
    figure: m_air / (full.m - empty.m)
    printed: 5 ppm
    kind: inferred

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-room-air
    id: own.pvtt-677l-volume.room-air.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (4): the tank gains what the cylinder lost, and the air that fills the coupling to the room's pressure.
    set: {P_f: 54.62 kPa, empty.P_room: 99.2 kPa, V_coupling: 310 cm^3, V_extra: 38 cm^3}
    figure: "((V + 38[cm^3]) * (rho_f - rho_i) - full.m + empty.m) / empty.rho_air"
    printed: 139.312500 cm^3
