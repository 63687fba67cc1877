format: 1
sensors:
  barometer: {serial: B-118, certificates: [{file: digital.xml, result: Pressure}]}
inputs:
  m: {certificate: digital.xml, result: Mass}
readings:
  P: {sensor: barometer, nominal: 90 kPa}
results: {P: Pa, m: g}
