# The published figures of gum-h5-zener.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: gum.h5.voltage, source: "JCGM 100:2008, H.5, as public repositories quote it", figure: V_s, printed: 10.000097 V}
