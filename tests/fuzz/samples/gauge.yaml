format: 1
extends: measurand:meters/meter.yaml
settings: {samples: 1}
readings:
  shown: {nominal: mdot, unit: g/s}
equations:
  K: {is: shown / mdot, description: Meter factor}
results: {K: {coverage: 95.45 %}}
calibration:
  title: Calibration of a gauge
  result: K
  against: shown
  curve: [1, "shown / 1[g/s]"]
  conditions: [mdot]
  checks: {low: {that: "shown > 5[g/s]", reason: It is not linear below}}
hardware:
  profile: gauge-simulated.yaml
  channels: {display: {unit: g/s}}
routines:
  read_meter:
    - read: {shown: display}
