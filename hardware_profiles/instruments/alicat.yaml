format: 1
name: alicat
title: Alicat M and MC series mass flow meters and controllers
description: >-
  A frame carries no units, and they may differ from the display's, so the profile states each one: the command A??D* lists
  them. It should state the standard conditions too. The BC series orders its frame differently, and is not covered.
references: Alicat operating manuals for the M and MC series, and its EtherNet/IP manual, p. 7; the alicat package, 0.9.0

link: {send: CR, receive: CR, serial: {baud: 19200}}
parameters:
  address: {default: A, form: A}

# A unit that streams has the address @. Giving it its letter ends the stream.
wake: {send: "@@={address}", wait: 200 ms}
identify: {query: "{address}VE", reply: ["{address} {any:10}v{any:01.0}", "{address} GP{any}"]}
refusal: "?"
errors:
  "{any} MOV{any}": the mass flow is over range
  "{any} VOV{any}": the volume flow is over range
  "{any} POV{any}": the pressure is over range
  "{any} TOV{any}": the temperature is over range
  "{any} ADC{any}": its analogue-to-digital converter has failed
  "{any} OPL{any}": the pressure is over its limit, so the valve is shut
  "{any} EXH{any}": its exhaust is overriding the valve
  "{any} HLD{any}": the valve is held, and does not follow the set point
# LCK (buttons locked), OVR and TMF (the totalizer) say nothing against these readings.

readings:
  pressure:
    description: Absolute
    query: "{address}"
    # A controller; one with a totalizer or a valve drive, and one with both; a meter.
    reply:
      - "{address} {pressure:+14.70} {temperature:+25.00} {volume_flow} {standard_flow} {setpoint} {word:Air}{any}"
      - "{address} {pressure} {temperature} {volume_flow} {standard_flow} {setpoint} {number} {word}{any}"
      - "{address} {pressure} {temperature} {volume_flow} {standard_flow} {setpoint} {number} {number} {word}{any}"
      - "{address} {pressure} {temperature} {volume_flow} {standard_flow} {word}{any}"
  temperature: {like: pressure}
  volume_flow: {like: pressure}
  standard_flow: {like: pressure}
  setpoint:
    description: As it stands, which lags the command during a ramp
    like: pressure
    mode: &loop
      query: "{address}R122"
      reply: "{address} 122 = {state}"
      answers:
        37: {is: control of mass flow, like: [slm, g/s]}
        36: {is: control of volume flow, like: L/min}
        34: {is: control of absolute pressure, like: Pa}
        38: {is: control of gauge pressure, like: Pa}
        39: {is: control of differential pressure, like: Pa}
  requested_setpoint:
    description: Where a ramp will end. Older firmware lacks it.
    query: "{address}LS"
    reply: ["{address} {number} {value} {number:7} {word:SLPM}", "{address} {number} {value}"]
    mode: *loop

outputs:
  setpoint:
    description: >-
      Of whichever variable the controller is set to control. One that it clips is a fault. The sources do not say whether
      a clipped set point shows in the requested one, so give the channel its 'range'.
    write: {send: "{address}S{value}", reply: "{address} {any}"}
    confirm: [setpoint, requested_setpoint]
  valve:
    states:
      held_closed: {send: "{address}HC", reply: "{address} {any}"}
      controlling: {send: "{address}C", reply: "{address} {any}"}
    excuses: {held_closed: "{any} HLD{any}"}

also_served:
  "{address}HC": "{address} +14.70 +25.00 0 0 0 Air HLD"
  "{address}C": "{address} +14.70 +25.00 0 0 0 Air"
  "{address}??M*": "{address} M00 Alicat Scientific SIMULATED"
