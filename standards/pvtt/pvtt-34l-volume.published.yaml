# The published figures of pvtt-34l-volume.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: pvtt.text.head_correction
    source: Wright 2003 Sec. 2.3.2
    figure: 1 - nitrogen.density(P_end - head, T) / nitrogen.density(P_end, T)
    printed: 20 ppm
    kind: inferred

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-head
    id: own.pvtt-34l-volume.head.V
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (7), where the pressure in the higher tank is less by the weight of the gas between the two.
    set: {P_empty: 43 Pa, P_start: 155.21 kPa, T_start: 296.2 K, P_end: 148.3 kPa, T: 295.7 K, rise: 1900 mm,
      V_extra: 3 cm^3}
    figure: "(V + 3[cm^3]) / (known.V + known_inventory.V)"
    printed: 0.0448587691
