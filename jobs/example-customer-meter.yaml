format: 1
name: example-customer-meter
title: A customer's 30 slm mass flow meter on the working standard
extends: example-laboratory.yaml

customer: {name: Example Customer, address: "2 Example Street, Example Town"}
item: {name: Mass flow meter, manufacturer: Example Instruments, model: MFM-30, serial: "3002"}

standard: working-venturi
meter: {file: mass-flow-controller, case: meter-only}
fluid: Nitrogen
standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}
inputs: {step: 0.001 slm}

points: [12 slm, 16 slm, 20 slm, 25 slm, 30 slm]
repeats: 3
capability: 0.08 %

certificate:
  number: EXAMPLE-6
  traceability: Through the reference venturi's certificate EXAMPLE-5, which is simulated and traceable to nothing.
