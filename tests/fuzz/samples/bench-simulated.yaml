format: 1
plant:
  variables: {mass_flow: setpoint}
  channels: {rate: {is: mass_flow, like: mdot}}
  truth: {mdot: flow}
