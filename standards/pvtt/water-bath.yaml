format: 1
title: Water bath and its thermistors
description: >-
  Both tanks lie in one stirred bath, and the settled gas is taken to be at the water's temperature. What little of a
  tank stands out of the water is at the room's instead.
references:
  - Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003), Sec. 6.2.1

uses:
  transfer: transfer-thermistor.yaml

inputs:
  dT_room: {description: How far the room strays from the bath, value: 1 K}

sensors:
  thermistors:
    description: YSI 46000, read by Keithley 224, 7001 and 2002
    correlated:
      transfer_standard: {from: transfer.T}
      calibration_bath: {u: 1 mK, evidence: Wright 2003 Table A4}
      fit_residuals: {u: 2 mK, evidence: Wright 2003 Table A4}
      extrapolation: {u: 0 mK, evidence: Wright 2003 Table A4}
    per_occasion:
      drift: {half_width: 10 mK, distribution: rectangular, evidence: Wright 2003 Table A4}
      self_heating: {u: 1 mK, description: With radiation and stem conduction, evidence: Wright 2003 Table A4}
    uncorrelated:
      uniformity: {u: 1 mK, description: Of the bath in space and time, evidence: Wright 2003 Table A4}
      time_constant: {u: 0 mK, evidence: Wright 2003 Table A4}

functions:
  room_effect:
    description: Uncertainty of the mean gas temperature when V_dry of a tank's volume V is out of the water, Eq. (A4)
    args: {V_dry: m^3, V: m^3}
    returns: dT_room * V_dry / V

readings:
  T:
    description: The reading that Table A4 describes, which is of the 34 L tank
    sensor: thermistors
    nominal: 297 K
    uncertainty:
      room: {u: 1.2 mK, evidence: Wright 2003 Table A4}

published: {file: water-bath.published.yaml}
