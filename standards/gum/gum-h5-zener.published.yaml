# The published figures of gum-h5-zener.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: gum.h5.voltage, source: "JCGM 100:2008, H.5, as public repositories quote it", figure: V_s, printed: 10.000097 V}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.gum-h5-zener.values.F
    kind: own
    source: Worked out apart from the engine
    description: >-
      Five times the variance of the daily means, over the pooled variance, both in square microvolts.
    figure: F
    printed: 2.26151927
