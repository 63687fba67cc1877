# The published figures of gum-h3-thermometer.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: gum.h3.intercept, source: &source "JCGM 100:2008, H.3", figure: intercept, printed: -0.1712 K}
  - {id: gum.h3.intercept.u, source: *source, figure: u(intercept), printed: 0.0029 K}
  - {id: gum.h3.slope, source: *source, figure: slope, printed: 0.00218}
  - {id: gum.h3.slope.u, source: *source, figure: u(slope), printed: 0.00067}
  - {id: gum.h3.r, source: *source, figure: "r(intercept, slope)", printed: -0.93}
  - {id: gum.h3.correction, source: *source, figure: correction, printed: -0.1494 K}
  - {id: gum.h3.correction.u, source: *source, figure: u(correction), printed: 0.0041 K}
