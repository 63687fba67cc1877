format: 1
extends: job.yaml
points: [10 g/s, 20 g/s]
repeats: 1
curve: []
phases: [as-found, as-left]
items:
  - {serial: "008", certificate: C-2}
  - {serial: "009", certificate: {number: C-3}, settings: {samples: 2}, conformity: {rule: simple}}
