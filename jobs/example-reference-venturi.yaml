# The first link of the example chain. docs/working-standards.md has the commands that make
# standards/working/reference-venturi.yaml from it.
format: 1
name: example-reference-venturi
title: The laboratory's own venturi on the 34 L PVTt standard
extends: example-venturi.yaml

customer: {name: Example Laboratory, address: "1 Example Road, Example City"}
item: {name: Reference venturi, serial: "0001"}

inputs:
  # working-venturi.yaml has the same id. Cd is over this factor and a flow is times it, so its error cancels.
  C_star_ratio:
    uncertainty:
      equation_of_state: {u: 0.01 % of value, id: critical-flow-factor-of-nitrogen}

certificate:
  number: EXAMPLE-5
