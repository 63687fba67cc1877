format: 1
name: paroscientific-digiquartz
title: Paroscientific Digiquartz pressure transmitter
description: >-
  A frame is *, the destination, the source and the command; the reply swaps the addresses. The unit is asked for with
  each reading and never set, since setting it writes the EEPROM. The sources cover other models than the 740.
references: Digiquartz Programming and Operations Manual

link: {send: CRLF, receive: CRLF, timeout: 5 s, serial: {baud: 9600}}
parameters:
  address: {default: "01", form: "##"}

# A unit that was left streaming stops at the next command, and may not answer that one.
wake: {send: "*{address}00SN", wait: 300 ms}
# Old firmware puts blanks around the equals sign.
identify: {query: "*{address}00SN", reply: ["*00{address}SN={any}", "*00{address}SN ={any}"]}

readings:
  pressure:
    query: "*{address}00P3"
    reply: &number ["*00{address}{value}", "*00{address} {value}"]
    unit: {query: "*{address}00UN", reply: ["*00{address}UN={unit}", "*00{address}UN = {unit}"]}
    # Code 0 is a unit of the user's own, which nothing can convert.
    units: {4: kPa, 1: psi, 2: hPa, 3: bar, 5: MPa, 6: inHg, 7: mmHg, 8: m_H2O}
  temperature:
    description: Of the sensor. The profile states the unit that the transmitter is set to.
    query: "*{address}00Q3"
    reply: *number

also_served:
  "*{address}00VR": "*00{address}VR=SIMULATED"
  "*{address}00Q3": "*00{address}23.000"
