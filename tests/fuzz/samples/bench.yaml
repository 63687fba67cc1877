format: 1
title: Bench
settings:
  flow: {value: 10 g/s, range: [1 g/s, 100 g/s]}
sensors:
  scale: {range: 120 g/s, correlated: {gain: {u: 0.1 % of reading, dof: 20}}}
readings:
  mdot: {sensor: scale, nominal: flow, unit: g/s}
results: {mdot: {unit: g/s}}
hardware:
  profile: bench-simulated.yaml
  channels: {setpoint: {unit: g/s, safe: 0 g/s, range: [0 g/s, 90 g/s]}, rate: {unit: g/s}}
procedure:
  - set: {setpoint: flow}
  - read: {mdot: rate}
