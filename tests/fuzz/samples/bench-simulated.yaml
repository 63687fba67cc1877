format: 1
plant:
  variables: {mass_flow: setpoint}
  channels: {rate: {is: mass_flow, like: mdot}}
  truth: {mdot: flow}
  faults:
    high: {when: "setpoint > 5[g/s]", overload: rate}
