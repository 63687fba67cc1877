# What the calibration of any instrument has in common. A job puts its own standard in place of the one named here.
format: 1
title: An instrument compared with a standard

uses:
  standard: {file: ../pvtt/pvtt-34l.yaml, live: true}

settings:
  samples: {value: 10, range: [1, 100000], description: Readings of the meter that are averaged in one run}
  sample_interval:
    description: Between those readings. All of them must fit within the standard's collection.
    value: 1 s
    range: [0 s, 1 h]

procedure:
  - call: set_meter
  - run: standard
    during:
      - description: Read the meter
        repeat:
          times: samples
          steps:
            - wait: sample_interval
            - call: read_meter
  - call: check_meter

routines:
  set_meter: []
  read_meter: []
  check_meter: []
