# The published figures of electronics.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: nitrogen.tc1.computer-range-4.type-b
    source: TN 1364 Table C.1
    figure: converter / 8
    printed: 0.036 mV
    erratum:
      expected: 0.36 mV
      cause: undecided
      reason: Each range halves the last, and 2.89 mV / 8 = 0.36 mV. It is a misprint, or a fault of the transcription.
