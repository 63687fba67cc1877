format: 1
plant:
  parameters: {wander: {value: 1.02, scatter: 0.0005}}
  channels: {display: wander * standard.mass_flow}
  truth: {K: 1.02}
