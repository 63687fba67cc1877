format: 1
title: Weighing of the gas cylinder, in a run
description: The weighing of weighing.yaml, with the comparator's indications and the room's air as this run's readings.

extends: weighing.yaml

inputs: {S_cylinder: null, S_ref: null, P_room: null, T_room: null, h_room: null}

# The comparator's scatter is in the repeatability of m, and its gain cancels in the substitution.
readings:
  S_cylinder: {description: "Comparator indication for the cylinder, less its zero", nominal: 3815.060 g}
  S_ref: {description: "Comparator indication for the reference masses, less its zero", nominal: 3815.000 g}
  P_room:
    description: Barometric pressure
    nominal: 100.5 kPa
    uncertainty:
      barometer: {u: 0.013 kPa, evidence: Wright 2003 Table A9}
  T_room:
    description: Air temperature inside the wind screen
    nominal: 297.9 K
    uncertainty:
      thermometer: {u: 100 mK, evidence: Wright 2003 Table A9}
  h_room:
    description: Relative humidity inside the wind screen
    nominal: 13.2 %
    uncertainty:
      hygrometer: {u: 2.5 % absolute, evidence: Wright 2003 Table A9}

cases:
  full: null
  charged:
    description: Charged with nitrogen to 12.5 MPa, which swells the cylinder to 4709 cm³
    geometry: {dilation: 11.5 cm^3}
    readings: {S_cylinder: 4237.555 g, S_ref: 4237.000 g, m_ref: 4237 g}
