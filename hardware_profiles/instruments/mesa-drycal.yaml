format: 1
name: mesa-drycal
title: Mesa DryCal piston provers (ML-500, DryCal 800)
description: >-
  Each reading is a stroke of its own, and is answered when the stroke ends: at a low flow, give the channel a longer
  'timeout'. A standard flow is taken only if the prover's reference temperature is the channel's, and its gas factor is 1.
references: Mesa Laboratories, bi-directional communications protocol MK03-21, Rev. G

link: {send: CR, receive: CRLF, serial: {baud: 9600}}

identify:
  query: $GET PI DC
  # After the base's serial number come the cells, each with its count of strokes.
  reply: ["{word:ML-500}, Base, {field:0},{changing}", "{word}, Base, {field}"]
errors:
  "!NAK{any}": it does not know the command
refusal: "!NAK 12"

readings:
  standard_flow:
    query: $GET DS DC
    # Flow, mean, unit, number, series length, temperature, pressure, reference temperature, gas factor, and the rest.
    reply: >-
      {value},{number},{unit},{number:01},{number:10},{number:23.1},{word:C},{number:760.6},{word:mmHg},{standard_celsius},C,{=1.000},{any:1.000,12:00 PM,01/01/00,ML-500}
    units: {sccm: sccm, smL/min: sccm}
    timeout: 2 min
    moves: true
  volume_flow:
    like: standard_flow
    reply: "{value},{number},{unit},{number:01},{number:10},{number:23.1},{word:C},{number:760.6},{word:mmHg},{any:,,,,12:00 PM,01/01/00,ML-500}"
    units: {ccm: cm^3/min, mL/min: cm^3/min}
  temperature:
    like: standard_flow
    reply: "{number},{number},{word:sccm},{number:01},{number:10},{value},{unit},{any}"
    units: {C: degC, F: degF}
  pressure:
    like: standard_flow
    reply: "{number},{number},{word:sccm},{number:01},{number:10},{number:23.1},{word:C},{value},{unit},{any}"
    units: {mmHg: mmHg, mBar: mbar, kPa: kPa, PSI: psi}

  # The inputs of a model of your own.
  uncorrected_flow:
    query: $GET DQ DC
    reply: "{uncorrected_flow},{gas_temperature},{barometer},{pressure_1},{pressure_2},{tare},{any:ML-500}"
    unit: cm^3/min
    timeout: 2 min
    moves: true
  gas_temperature: {like: uncorrected_flow, unit: degC}
  barometer: {like: uncorrected_flow, unit: mmHg}
  pressure_1: {like: uncorrected_flow, unit: mmHg}
  pressure_2: {like: uncorrected_flow, unit: mmHg}
  tare: {like: uncorrected_flow, unit: cm^3/min}

also_served:
  "$GET WAI DC": "0"
  "$RESET DC": "$ACK 0"
  "$STOP DC": "$ACK 1"
