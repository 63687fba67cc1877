format: 1
laboratory: {name: Example Laboratory, address: 1 Example Road, country: DE}
customer: {name: Example Customer, address: 2 Example Street}
item: {name: Gauge, serial: "007", received: 2024-01-05}
standard: {file: bench.yaml}
meter: gauge.yaml
points: [10 g/s, 20 g/s, {flow: 30 g/s}]
repeats: 2
curve: [1, "1[g/s] / shown"]
on_fault: {retry: 1, then: next-point}
capability: {mdot: 0.05 %, K: 0.08 % of value}
conformity: {specification: 3 %, lower: 0.97, upper: 1.03, rule: four-outcomes}
certificate:
  number: C-1
  authorised_by: {name: Head of Laboratory, role: Signatory}
  traceability: To nothing
  performed: 2024-01-08
