format: 1
name: keithley-224
title: Keithley 224 current source
description: >-
  Not SCPI: X carries out the letters before it. It reports its setting and measures nothing. The forms of its replies are
  unconfirmed. As a switch it excites a sensor from the first reading until the rig is closed.
references: Lantz's driver for the Model 220

link: {send: CRLF, receive: CRLF}
parameters:
  amperes: {form: number, description: "The current, in A."}
  volts: {default: 3, form: "#|##|10#", description: "The voltage limit, in whole volts up to 105."}

# It has no identity, only a status word, which shows operate and standby. The model leads it only while prefixes are on.
wake: G0X
identify: {query: U0X, reply: "224{changing}"}
finish: F0X
errors:
  "ODCI{any}": the load needs more than the voltage limit

readings:
  current:
    description: The setting, not a measurement
    query: G0X
    reply: "NDCI{value},V{number:+3.0000E+0},W{number:+5.0000E-2}"
    unit: A

outputs:
  current:
    write: [R0X, "V{volts}X", "I{value}X"]
    unit: A
    range: [-101 mA, 101 mA]
    confirm: current
  output:
    description: Standby is the safe state
    states: {operate: F1X, standby: F0X}

switches:
  excitation:
    - R0X
    - "V{volts}X"
    - "I{amperes}X"
    - {send: F1X, wait: 50 ms}
    - {send: G0X, reply: "NDCI{amperes},V{number:+3.0000E+0},W{number:+5.0000E-2}"}
