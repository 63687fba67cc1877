# A calibration as a working standard. Name this file under `uses`, and call its function `curve`.
# It is a certificate: do not edit it. Components with one `id` are one error, here and in any other file.
format: 1
title: 'Certificate EXAMPLE-5 of 2026-12-25: Reference venturi, serial number 0001'
description: 'SIMULATED DATA: not a measurement. Cd against Re, with its lack of fit. The uncertainty is not raised to the laboratory''s capability, and allows for no drift since.'
references:
- {certificate: EXAMPLE-5, date: 2026-12-25, performed: 2026-12-25, laboratory: Example Laboratory, standard: pvtt-34l, record: 4e83c5d45569c98e6cf728ea759cfa28874a522adfcafb41a1c72b01d0ab7b06}
simulated: true
functions:
  curve:
    description: Discharge coefficient
    args: {Re: 1}
    where: {departure: 'interpolate(Re, calibrated.Re, calibrated.departure)'}
    returns: a0 + a1 * (1 / sqrt(Re)) + departure
    unit: 1
tables:
  calibrated:
    description: The calibrated range, outside which the curve has no value
    rows: [lowest, highest]
    columns:
      Re:
        unit: 1
        values: [19937.442035169533, 63549.15437253871]
      departure:
        description: Of the meter from the curve
        unit: 1
        values: [0, 0]
inputs:
  a0:
    description: Coefficient of 1
    value: 0.9972966912465356
    unit: 1
    uncertainty:
      C_star_ratio.equation_of_state: {id: critical-flow-factor-of-nitrogen, u: -9.972966912465357e-05, evidence: Certificate EXAMPLE-5}
      barometer.calibration: {id: 6eb4ee13473de9e2, u: -8.011937611746618e-05, evidence: Certificate EXAMPLE-5, origin: [venturi.yaml, barometer.calibration]}
      standard.tank.rho_gained.measurement: {id: 87306d77f1bf8c06, u: -6.482428495255553e-05, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, rho_gained.measurement]}
      standard.gauges.transducer.drift: {id: d6431c03a1f5cf0a, u: 5.986223695677819e-05, distribution: rectangular, description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward., evidence: Certificate EXAMPLE-5}
      standard.tank.known.gauges.transducer.drift@standard.tank.known: {id: 06486088ab5b02fe, u: -5.984575384524306e-05, distribution: rectangular, description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward., evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, pressure-gauges.yaml, tank-density.yaml, tank, tank-677l.yaml, transducer.drift]}
      standard.tank.V.repeatability: {id: 4cea4bdb1549825f, u: 4.634492067450381e-05, type: A, dof: 12, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, V.repeatability]}
      standard.tank.dP.step: {id: ae9a1b66eee384bb, u: 3.989248194678538e-05, description: Printed for the fall of density, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, dP.step]}
      thermometer.calibration: {id: 713904983b833dd1, u: 3.477354354496079e-05, evidence: Certificate EXAMPLE-5, origin: [venturi.yaml, thermometer.calibration]}
      standard.bath.thermistors.drift: {id: bb4e8e267c85439c, u: -1.94674001842408e-05, distribution: rectangular, evidence: Certificate EXAMPLE-5}
      standard.tank.known.bath.thermistors.drift@standard.tank.known: {id: b2349a83e481d932, u: 1.941442860012429e-05, distribution: rectangular, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, tank-density.yaml, tank, tank-677l.yaml, thermistors.drift]}
      standard.tank.known.V.repeatability: {id: 790cac4b97f04e4a, u: 1.595674706524444e-05, type: A, dof: 5, description: 'Standard deviation of six determinations, four with nitrogen and two with argon', evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, V.repeatability]}
      standard.tank.V_extra.liquid_transfer: {id: 0eb7d873987c389f, u: -1.4666114137501201e-05, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, V_extra.liquid_transfer]}
      barometer.zero: {id: e558e0f5d71cf170, u: 1.3195071134907604e-05, evidence: Certificate EXAMPLE-5, origin: [venturi.yaml, barometer.zero]}
      standard.tank.known.P_f.residuals: {id: 39969569e3e5149c, u: -1.3964009230556712e-05, description: With hysteresis and thermal effects, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, P_f.residuals]}
      standard.gauges.piston_gauge.A.calibration: {id: e2f8542894525bd8, u: -1.1972447391355645e-05, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, A.calibration]}
      standard.tank.known.gauges.piston_gauge.A.calibration: {id: 01d301097ac40cd9, u: 1.196915076904861e-05, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, A.calibration]}
      standard.gauges.vacuum_gauge.calibration: {id: 29599f13b72bfed7, u: -1.0343528163744362e-05, evidence: Certificate EXAMPLE-5, origin: [pressure-gauges.yaml, vacuum_gauge.calibration]}
      standard.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 3a247f6c58644c9a, u: 9.977038801411924e-06, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, P_bell.vacuum_gauge]}
      standard.tank.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 551b6ee81ff1632d, u: -9.974291616346444e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, P_bell.vacuum_gauge]}
      standard.tank.nitrogen.Z_ratio.data: {id: 23eb1698a9d1ea07, u: 9.972981646878129e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, nitrogen.yaml, Z_ratio.data]}
      standard.gas.Z_ratio.data: {id: 7a247bc45cf503ff, u: -9.972825502204732e-06, evidence: Certificate EXAMPLE-5, origin: [nitrogen.yaml, Z_ratio.data]}
      standard.bath.thermistors.fit_residuals: {id: 42dbe807a024c7cb, u: -6.743705242076158e-06, evidence: Certificate EXAMPLE-5, origin: [water-bath.yaml, thermistors.fit_residuals]}
      standard.tank.known.bath.thermistors.fit_residuals: {id: 79f6ccaae049de27, u: 6.725355347066718e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, thermistors.fit_residuals]}
      standard.gauges.piston_gauge.A.thermal_expansion: {id: 48a2f660bbf503c9, u: -5.9862236956778225e-06, description: For 0.2 K, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, A.thermal_expansion]}
      standard.tank.known.gauges.piston_gauge.A.thermal_expansion: {id: a731af0bdeadf1f2, u: 5.984575384524305e-06, description: For 0.2 K, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, A.thermal_expansion]}
      standard.tank.known.full.masses.stack.calibration: {id: 45ffc54a44d17af9, u: 5.00120804203208e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, reference-masses.yaml, stack.calibration]}
      standard.tank.known.empty.m.repeatability: {id: 12c96e4aca698d2e, u: -4.721553610955725e-06, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, m.repeatability]}
      standard.tank.known.full.m.repeatability: {id: 7f901d84a3e73a21, u: 4.721553610955725e-06, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, m.repeatability]}
      standard.tank.known.empty.masses.stack.calibration: {id: 3107da06d9ca2836, u: -4.502574893502243e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, reference-masses.yaml, stack.calibration]}
      standard.bath.transfer.T.calibration: {id: 55a0b41de0b5b2a6, u: -4.0462231452456945e-06, evidence: Certificate EXAMPLE-5, origin: [transfer-thermistor.yaml, T.calibration]}
      standard.tank.known.bath.transfer.T.calibration: {id: a0641e5204f4857c, u: 4.03521320824003e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, transfer-thermistor.yaml, T.calibration]}
      standard.tank.known.empty.T_room.thermometer: {id: 225f4b000a91e0dc, u: 4.023573591424346e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, T_room.thermometer]}
      standard.tank.known.full.T_room.thermometer: {id: 98df01bd7cb4d990, u: -3.982781293546249e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, T_room.thermometer]}
      standard.tank.known.empty.h_room.hygrometer: {id: 747a90301a710005, u: 3.4428719791840905e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, h_room.hygrometer]}
      standard.tank.known.full.h_room.hygrometer: {id: 8016bedb7f115ff5, u: -3.4079670231444227e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, h_room.hygrometer]}
      standard.bath.thermistors.calibration_bath: {id: 90e9112c1ae253d3, u: -3.371852621038079e-06, evidence: Certificate EXAMPLE-5, origin: [water-bath.yaml, thermistors.calibration_bath]}
      standard.bath.thermistors.self_heating: {id: 77fc015e816677e7, u: -3.371852621038079e-06, description: With radiation and stem conduction, evidence: Certificate EXAMPLE-5}
      standard.tank.known.T_f.uniformity: {id: 0fcf8df8b8781e46, u: 3.3627387205317125e-06, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_f.uniformity]}
      standard.tank.known.bath.thermistors.calibration_bath: {id: 2ce748651cce540d, u: 3.362677673533359e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, thermistors.calibration_bath]}
      standard.tank.known.bath.thermistors.self_heating@standard.tank.known: {id: d1e71c847dd38466, u: 3.362677673533359e-06, description: With radiation and stem conduction, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, tank-density.yaml, tank, tank-677l.yaml, thermistors.self_heating]}
      standard.tank.known.empty.room_air.formula.equation_of_state: {id: d0585c9788a5fabd, u: -2.3354398809963394e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, room-air.yaml, formula.equation_of_state]}
      standard.tank.known.full.room_air.formula.equation_of_state: {id: 75607cb3dcc962ec, u: 2.3117935324847196e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, room-air.yaml, formula.equation_of_state]}
      standard.gas.virial.R.measurement: {id: b424afc4e5fdda8d, u: -1.9949658678941326e-06, evidence: Certificate EXAMPLE-5, origin: [virial.yaml, R.measurement]}
      standard.tank.nitrogen.virial.R.measurement: {id: 5f9bddbf2dde1c17, u: 1.994188755421876e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, virial.yaml, R.measurement]}
      standard.tank.known.vacuum_gauge.specification: {id: 573d3a8c97ad512c, u: 1.8130958079843385e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, vacuum_gauge.specification]}
      standard.tank.known.empty.P_room.barometer: {id: 3be8b2e3fc82b91e, u: -1.5108508925014045e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, P_room.barometer]}
      standard.tank.known.full.P_room.barometer: {id: 4f60a62a6be88c5c, u: 1.4955333946960533e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, P_room.barometer]}
      standard.tank.known_inventory.dP.step: {id: e4fd513181b33c53, u: 1.4529208661918284e-06, description: Checked against the piston gauge, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, dP.step]}
      standard.tank.known_inventory.V.repeatability: {id: 224affb67658619e, u: 1.1179937996743079e-06, type: A, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, V.repeatability]}
      standard.bath.transfer.T.fit_residuals: {id: 206d8b96f1bbe76b, u: -1.0115557863114236e-06, evidence: Certificate EXAMPLE-5, origin: [transfer-thermistor.yaml, T.fit_residuals]}
      standard.tank.known.bath.transfer.T.fit_residuals: {id: b3b7309291331302, u: 1.0088033020600075e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, transfer-thermistor.yaml, T.fit_residuals]}
      standard.gauges.piston_gauge.m.calibration: {id: bb5ef625684e6e96, u: 9.97703949279637e-07, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, m.calibration]}
      standard.tank.known.gauges.piston_gauge.m.calibration: {id: 6b57f3991a5cf5a2, u: -9.974292307540513e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, m.calibration]}
      standard.tank.nitrogen.M.purity: {id: 05534d65474bbf54, u: -9.972981646878143e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, nitrogen.yaml, M.purity]}
      standard.tank.nitrogen.Z_ratio.impurities: {id: bdb40c670edbc043, u: 9.97298164687813e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, nitrogen.yaml, Z_ratio.impurities]}
      standard.gas.M.purity: {id: 9371fb373fcb2d34, u: 9.972825502204736e-07, evidence: Certificate EXAMPLE-5, origin: [nitrogen.yaml, M.purity]}
      standard.gas.Z_ratio.impurities: {id: f3213a89c80329f3, u: -9.972825502204736e-07, evidence: Certificate EXAMPLE-5, origin: [nitrogen.yaml, Z_ratio.impurities]}
      standard.tank.known.T_f.room: {id: a38cee8ab040a5a6, u: 9.93422358006241e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_f.room]}
      standard.tank.known.V_extra.liquid_transfer: {id: bda60cf159b030a0, u: -7.365550175887325e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, V_extra.liquid_transfer]}
      standard.tank.known_inventory.V_extra.liquid_transfer: {id: b504aca35014d5c2, u: -7.35522236627834e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, V_extra.liquid_transfer]}
      standard.tank.known.empty.cylinder.V.repeatability: {id: 6a92741d44541797, u: -3.90517011895847e-07, type: A, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, V.repeatability]}
      standard.tank.known.full.cylinder.V.repeatability: {id: 88fb4e021e675562, u: 3.90517011895847e-07, type: A, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, V.repeatability]}
      standard.tank.known.empty.cylinder.m_in_water.neutral_point: {id: d89819cc6df51fa4, u: 3.8939993474020166e-07, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.tank.known.full.cylinder.m_in_water.neutral_point: {id: 436e574625866fa0, u: -3.8939993474020166e-07, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.tank.known.empty.cylinder.rho_water.correlation: {id: d72cbe3d38aca1e1, u: 2.6131517869114087e-07, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, rho_water.correlation]}
      standard.tank.known.full.cylinder.rho_water.correlation: {id: 202308e045993c95, u: -2.6131517869114087e-07, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, rho_water.correlation]}
      standard.tank.known.empty.cylinder.V.expansion: {id: 2d5ae06707dd06a4, u: -2.59929001713377e-07, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, V.expansion]}
      standard.tank.known.full.cylinder.V.expansion: {id: 2189a5b39619ffbe, u: 2.59929001713377e-07, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, V.expansion]}
      standard.gauges.piston_gauge.g.survey: {id: 67dd63ebe2683b97, u: 2.0359204765296896e-07, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, g.survey]}
      standard.tank.known.gauges.piston_gauge.g.survey: {id: d213a985981d493a, u: -2.0353598843099978e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, g.survey]}
      standard.tank.known_inventory.rho_gained.measurement: {id: 648983d96b5f2722, u: -1.6780645206383353e-07, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, rho_gained.measurement]}
      standard.counter.time_base: {id: 65b22e53e7ea68c4, u: -2.7004855993708327e-07, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, counter.time_base]}
      standard.tank.known.empty.cylinder.m_in_air.weighing: {id: 84e82317d1ae625c, u: -1.3017233729861568e-08, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_air.weighing]}
      standard.tank.known.full.cylinder.m_in_air.weighing: {id: 267fa434ee1a5091, u: 1.3017233729861568e-08, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, m_in_air.weighing]}
      standard.inventory.V_extra.liquid_transfer: {id: aa131a107f02839d, u: 1.9033130665374556e-08, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, V_extra.liquid_transfer]}
      standard.inventory.dP.step: {id: f7a44adb56dd5c16, u: -1.1469073665265331e-08, description: Checked against the piston gauge, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, dP.step]}
      standard.tank.known.empty.cylinder.T_room.thermometer: {id: debf7fb2becba9c0, u: 5.185692246846771e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, T_room.thermometer]}
      standard.tank.known.full.cylinder.T_room.thermometer: {id: ed2c071277660646, u: -5.185692246846771e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, T_room.thermometer]}
      standard.tank.known.empty.cylinder.h_room.hygrometer: {id: a1b90cd919747e0e, u: 4.528211987656826e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, h_room.hygrometer]}
      standard.tank.known.full.cylinder.h_room.hygrometer: {id: a370104de08433dd, u: -4.528211987656826e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, h_room.hygrometer]}
      standard.inventory.V.repeatability: {id: 02254ead66c7ba6e, u: -7.232589652842328e-09, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, V.repeatability]}
      standard.inventory_thermocouple.calibration: {id: 5259c94d79cb078e, u: 4.673637394726913e-09, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_thermocouple.calibration]}
      standard.tank.known.empty.cylinder.P_room.barometer: {id: ec85aca4c7c136ea, u: -1.9871354974425147e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, P_room.barometer]}
      standard.tank.known.full.cylinder.P_room.barometer: {id: 378a3c79ec269b61, u: 1.9871354974425147e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, P_room.barometer]}
      standard.inventory.rho_gained.measurement: {id: abf6a279e65a16e5, u: 1.6969628764428863e-09, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, rho_gained.measurement]}
      standard.inventory.known.rho_gained.measurement: {id: e3b7bada97d480d1, u: 9.19188224739897e-10, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, rho_gained.measurement]}
      standard.inventory.known.known.gauges.transducer.drift@standard.inventory.known.known: {id: 9ac43760fa8007d9, u: 8.485942000824376e-10, distribution: rectangular, description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward., evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, pressure-gauges.yaml, collection.yaml, inventory, tank-677l.yaml, transducer.drift]}
      standard.inventory.known.V.repeatability: {id: 1c5c385f503d1b20, u: -6.571565793851328e-10, type: A, dof: 12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, V.repeatability]}
      standard.inventory.known.dP.step: {id: adfd2ac788d0d1e2, u: -5.6566300249932e-10, description: Printed for the fall of density, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, dP.step]}
      standard.inventory.known.known.bath.thermistors.drift@standard.inventory.known.known: {id: ba9b7e19196a6cc7, u: -2.7529056698965126e-10, distribution: rectangular, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, collection.yaml, inventory, tank-677l.yaml, thermistors.drift]}
      standard.inventory.known.known.V.repeatability: {id: 5676f29ce0e2c0a8, u: -2.2626171685905174e-10, type: A, dof: 5, description: 'Standard deviation of six determinations, four with nitrogen and two with argon', evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, V.repeatability]}
      standard.inventory.known.V_extra.liquid_transfer: {id: a5677a226e1f3abc, u: 2.0796094284339636e-10, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, V_extra.liquid_transfer]}
      standard.inventory.known.known.P_f.residuals: {id: a068614f2b748b24, u: 1.9800531335256878e-10, description: With hysteresis and thermal effects, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, P_f.residuals]}
      standard.inventory.known.known.gauges.piston_gauge.A.calibration: {id: cf1a62306fb03886, u: -1.697188400164876e-10, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, A.calibration]}
      standard.inventory.known.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 5e5830d2bc0bb6b5, u: 1.4143235687948912e-10, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, P_bell.vacuum_gauge]}
      standard.inventory.nitrogen.Z_ratio.data: {id: 85cdfb9d096115e5, u: -1.4141378191933444e-10, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, nitrogen.yaml, Z_ratio.data]}
      standard.tank.known.T_i.uniformity: {id: 76798a50aabbf591, u: -6.10469983531856e-11, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_i.uniformity]}
      standard.inventory.known.known.bath.thermistors.fit_residuals: {id: 4f8a76aaee62f544, u: -9.536344977410394e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, thermistors.fit_residuals]}
      standard.inventory.known.known.gauges.piston_gauge.A.thermal_expansion: {id: 2a2d11598b109ae9, u: -8.48594200082438e-11, description: For 0.2 K, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, A.thermal_expansion]}
      standard.inventory.known.known.full.masses.stack.calibration: {id: 05b89ab277e03c6d, u: -7.091557654781567e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, reference-masses.yaml, stack.calibration]}
      standard.inventory.known.known.empty.m.repeatability: {id: d627b31609d37d30, u: 6.695016358213682e-11, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, m.repeatability]}
      standard.inventory.known.known.full.m.repeatability: {id: e450877160d2223e, u: -6.695016358213682e-11, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, m.repeatability]}
      standard.inventory.known.known.empty.masses.stack.calibration: {id: 9038b08221acaebf, u: 6.384511338838303e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, reference-masses.yaml, stack.calibration]}
      standard.inventory.known.known.bath.transfer.T.calibration: {id: 4baaa6498e570556, u: -5.721806986446237e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, transfer-thermistor.yaml, T.calibration]}
      standard.inventory.known.known.empty.T_room.thermometer: {id: 372eb02a9c09d917, u: -5.705302371354392e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, T_room.thermometer]}
      standard.inventory.known.known.full.T_room.thermometer: {id: d92284764ed40155, u: 5.647460160064173e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, T_room.thermometer]}
      standard.inventory_thermocouple.stagnation: {id: c13fc5ac59d64820, u: 1.1577336826730968e-10, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_thermocouple.stagnation]}
      standard.inventory.known.known.empty.h_room.hygrometer: {id: f6c76b52c42e967e, u: -4.8818855231016356e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, h_room.hygrometer]}
      standard.inventory.known.known.full.h_room.hygrometer: {id: a5948bba8be6088d, u: 4.832391379664174e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, h_room.hygrometer]}
      standard.inventory.known.known.T_f.uniformity: {id: 5a2266deaacd02af, u: -4.768259051452604e-11, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_f.uniformity]}
      standard.inventory.known.known.bath.thermistors.calibration_bath: {id: 7aa95f4793f316e7, u: -4.768172488705197e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, thermistors.calibration_bath]}
      standard.inventory.known.known.bath.thermistors.self_heating@standard.inventory.known.known: {id: bd1a327e6a6ea959, u: -4.768172488705197e-11, description: With radiation and stem conduction, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, collection.yaml, inventory, tank-677l.yaml, thermistors.self_heating]}
      standard.inventory.known.known.empty.room_air.formula.equation_of_state: {id: 2a2768239cafb13b, u: 3.311581207214156e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, room-air.yaml, formula.equation_of_state]}
      standard.inventory.known.known.full.room_air.formula.equation_of_state: {id: 689d77a584af95cf, u: -3.278051419533683e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, room-air.yaml, formula.equation_of_state]}
      standard.tank.known.T_i.room: {id: 526005ddb08fc310, u: -1.8034542107879137e-11, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_i.room]}
      standard.inventory.nitrogen.virial.R.measurement: {id: 4e21bc01763ebb33, u: -2.826750456867322e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, virial.yaml, R.measurement]}
      standard.inventory.known.known.vacuum_gauge.specification: {id: 18ad7aa2e1d69b5d, u: -2.5709135368700632e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, vacuum_gauge.specification]}
      standard.inventory.known.known.empty.P_room.barometer: {id: d1a832427e000934, u: 2.1423396351251333e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, P_room.barometer]}
      standard.inventory.known.known.full.P_room.barometer: {id: 61a634e1c10e17c3, u: -2.1206198990332317e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, P_room.barometer]}
      standard.inventory.known.known_inventory.dP.step: {id: c167278531c4febc, u: -2.0601966572556415e-11, description: Checked against the piston gauge, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, dP.step]}
      standard.inventory.known.known_inventory.V.repeatability: {id: c1cd778f1dd959e2, u: -1.585280480525111e-11, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, V.repeatability]}
      standard.inventory.known.known.bath.transfer.T.fit_residuals: {id: 83e25294cd91ce87, u: -1.4304517466115592e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, transfer-thermistor.yaml, T.fit_residuals]}
      standard.inventory.known.known.gauges.piston_gauge.m.calibration: {id: ffdf1cb04b6fbeea, u: 1.414323666804063e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, m.calibration]}
      standard.inventory.nitrogen.Z_ratio.impurities: {id: e226aea0c8abd294, u: -1.4141378191933448e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, nitrogen.yaml, Z_ratio.impurities]}
      standard.inventory.nitrogen.M.purity: {id: db9644fd6ec4eed5, u: 1.4141378191933186e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, nitrogen.yaml, M.purity]}
      standard.inventory.known.known.T_f.room: {id: c48e4e82c18da837, u: -1.4086420457101866e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_f.room]}
      standard.inventory.known.known.V_extra.liquid_transfer: {id: 0f030360a814adce, u: 1.0444121358780381e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, V_extra.liquid_transfer]}
      standard.inventory.known.known_inventory.V_extra.liquid_transfer: {id: 031d58e5db0473a6, u: 1.0429476845559942e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, V_extra.liquid_transfer]}
      standard.inventory.known.known.empty.cylinder.V.repeatability: {id: 84af52a5868089d2, u: 5.537409925277116e-12, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, V.repeatability]}
      standard.inventory.known.known.full.cylinder.V.repeatability: {id: 7be01b15f534cd41, u: -5.537409925277116e-12, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, V.repeatability]}
      standard.inventory.known.known.empty.cylinder.m_in_water.neutral_point: {id: 34f144cc3168a1d8, u: -5.521570118199467e-12, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.inventory.known.known.full.cylinder.m_in_water.neutral_point: {id: 59084e415927fa1a, u: 5.521570118199467e-12, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.inventory.known.known.empty.cylinder.rho_water.correlation: {id: f325fc8e9bb8f63f, u: -3.705368063442552e-12, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, rho_water.correlation]}
      standard.inventory.known.known.full.cylinder.rho_water.correlation: {id: 7865964f83deca19, u: 3.705368063442552e-12, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, rho_water.correlation]}
      standard.inventory.known.known.empty.cylinder.V.expansion: {id: 2d98496a5453d261, u: 3.685712504475746e-12, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, V.expansion]}
      standard.inventory.known.known.full.cylinder.V.expansion: {id: efad8167f62188f9, u: -3.685712504475746e-12, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, V.expansion]}
      standard.inventory.known.known.gauges.piston_gauge.g.survey: {id: 2b20b50911071d75, u: 2.8860770930755254e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, g.survey]}
      standard.inventory.known.known_inventory.rho_gained.measurement: {id: 0d9577ffa28e8119, u: 2.3794433657902633e-12, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, rho_gained.measurement]}
      standard.inventory.known.known.empty.cylinder.m_in_air.weighing: {id: c6bba25c96b65503, u: 1.8458033084257058e-13, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_air.weighing]}
      standard.inventory.known.known.full.cylinder.m_in_air.weighing: {id: ca8b047878564c0c, u: -1.8458033084257058e-13, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, m_in_air.weighing]}
      standard.inventory.known.known.empty.cylinder.T_room.thermometer: {id: 5ea782210b4b321c, u: -7.353150526712633e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, T_room.thermometer]}
      standard.inventory.known.known.full.cylinder.T_room.thermometer: {id: 0281c5f34bef6537, u: 7.353150526712633e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, T_room.thermometer]}
      standard.inventory.known.known.empty.cylinder.h_room.hygrometer: {id: 0adc4006315847aa, u: -6.420863942003439e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, h_room.hygrometer]}
      standard.inventory.known.known.full.cylinder.h_room.hygrometer: {id: 6407715bd5a5db6e, u: 6.420863942003439e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, h_room.hygrometer]}
      standard.inventory.known.known.empty.cylinder.P_room.barometer: {id: fe3b24561bcb673b, u: 2.8176964104558316e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, P_room.barometer]}
      standard.inventory.known.known.full.cylinder.P_room.barometer: {id: 5c913ffd92d31015, u: -2.8176964104558316e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, P_room.barometer]}
      standard.inventory.known.known.T_i.uniformity: {id: 989c20ed68e0d8c5, u: 8.656274740713815e-16, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_i.uniformity]}
      standard.inventory.known.known.T_i.room: {id: f9d1d324e07f9f0f, u: 2.5572420515353213e-16, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_i.room]}
      point_1.declared: {id: 1b5b69a73923a9e7, u: -2.328856045873509e-06, description: 'Resolution, and declared errors that each run has anew, at point 1', evidence: Certificate EXAMPLE-5}
      point_1.scatter: {id: ca60fb6fcdc3b591, u: -6.942627797929115e-05, type: A, dof: 2, description: Observed scatter at point 1, evidence: Certificate EXAMPLE-5}
      point_2.declared: {id: 2d5a3eda24ad6240, u: -4.180153292073229e-07, description: 'Resolution, and declared errors that each run has anew, at point 2', evidence: Certificate EXAMPLE-5}
      point_3.declared: {id: 90bf1b8468596009, u: 1.84210981655634e-05, description: 'Resolution, and declared errors that each run has anew, at point 3', evidence: Certificate EXAMPLE-5}
      point_4.declared: {id: de039300d55f4f09, u: 2.8746949583535883e-05, description: 'Resolution, and declared errors that each run has anew, at point 4', evidence: Certificate EXAMPLE-5}
      point_5.declared: {id: 74be208fe0edda11, u: 3.314935382627275e-05, description: 'Resolution, and declared errors that each run has anew, at point 5', evidence: Certificate EXAMPLE-5}
  a1:
    description: Coefficient of 1 / sqrt(Re)
    value: -3.1195885981735394
    unit: 1
    uncertainty:
      C_star_ratio.equation_of_state: {id: critical-flow-factor-of-nitrogen, u: 0.00031195885981735554}
      barometer.calibration: {id: 6eb4ee13473de9e2, u: 0.00028921654792253733}
      standard.tank.rho_gained.measurement: {id: 87306d77f1bf8c06, u: 0.0003041598435376807}
      standard.gauges.transducer.drift: {id: d6431c03a1f5cf0a, u: -0.00028087789334074395, distribution: rectangular}
      standard.tank.known.gauges.transducer.drift@standard.tank.known: {id: 06486088ab5b02fe, u: 0.00028080024545254663, distribution: rectangular}
      standard.tank.V.repeatability: {id: 4cea4bdb1549825f, u: -0.0002174534409664572, type: A, dof: 12}
      standard.tank.dP.step: {id: ae9a1b66eee384bb, u: -0.00018717817059061594}
      thermometer.calibration: {id: 713904983b833dd1, u: -0.00015090741904372033}
      standard.bath.thermistors.drift: {id: bb4e8e267c85439c, u: 9.127599880543076e-05, distribution: rectangular}
      standard.tank.known.bath.thermistors.drift@standard.tank.known: {id: b2349a83e481d932, u: -9.109378637510825e-05, distribution: rectangular}
      standard.tank.known.V.repeatability: {id: 790cac4b97f04e4a, u: -7.487011533235119e-05, type: A, dof: 5}
      standard.tank.V_extra.liquid_transfer: {id: 0eb7d873987c389f, u: 6.881438005267547e-05}
      barometer.zero: {id: e558e0f5d71cf170, u: -0.004902794240625531}
      standard.tank.known.P_f.residuals: {id: 39969569e3e5149c, u: 6.552005727226105e-05}
      standard.gauges.piston_gauge.A.calibration: {id: e2f8542894525bd8, u: 5.617557866814996e-05}
      standard.tank.known.gauges.piston_gauge.A.calibration: {id: 01d301097ac40cd9, u: -5.616004909051006e-05}
      standard.gauges.vacuum_gauge.calibration: {id: 29599f13b72bfed7, u: 5.678288131210404e-05}
      standard.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 3a247f6c58644c9a, u: -4.681297897943292e-05}
      standard.tank.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 551b6ee81ff1632d, u: 4.680003766562935e-05}
      standard.tank.nitrogen.Z_ratio.data: {id: 23eb1698a9d1ea07, u: -4.679389120202022e-05}
      standard.gas.Z_ratio.data: {id: 7a247bc45cf503ff, u: 4.67822006078528e-05}
      standard.bath.thermistors.fit_residuals: {id: 42dbe807a024c7cb, u: 3.161893348852061e-05}
      standard.tank.known.bath.thermistors.fit_residuals: {id: 79f6ccaae049de27, u: -3.155581325110313e-05}
      standard.gauges.piston_gauge.A.thermal_expansion: {id: 48a2f660bbf503c9, u: 2.808778933407498e-05}
      standard.tank.known.gauges.piston_gauge.A.thermal_expansion: {id: a731af0bdeadf1f2, u: -2.808002454525503e-05}
      standard.tank.known.full.masses.stack.calibration: {id: 45ffc54a44d17af9, u: -2.346599976655651e-05}
      standard.tank.known.empty.m.repeatability: {id: 12c96e4aca698d2e, u: 2.215384263187987e-05, type: A, dof: 4}
      standard.tank.known.full.m.repeatability: {id: 7f901d84a3e73a21, u: -2.215384263187987e-05, type: A, dof: 4}
      standard.tank.known.empty.masses.stack.calibration: {id: 3107da06d9ca2836, u: 2.1126379968967423e-05}
      standard.bath.transfer.T.calibration: {id: 55a0b41de0b5b2a6, u: 1.8971360093112668e-05}
      standard.tank.known.bath.transfer.T.calibration: {id: a0641e5204f4857c, u: -1.893348795066192e-05}
      standard.tank.known.empty.T_room.thermometer: {id: 225f4b000a91e0dc, u: -1.887887409673147e-05}
      standard.tank.known.full.T_room.thermometer: {id: 98df01bd7cb4d990, u: 1.868747393012429e-05}
      standard.tank.known.empty.h_room.hygrometer: {id: 747a90301a710005, u: -1.6154183625400904e-05}
      standard.tank.known.full.h_room.hygrometer: {id: 8016bedb7f115ff5, u: 1.5990407257092864e-05}
      standard.bath.thermistors.calibration_bath: {id: 90e9112c1ae253d3, u: 1.5809466744260304e-05}
      standard.bath.thermistors.self_heating: {id: 77fc015e816677e7, u: 1.5809466744260304e-05}
      standard.tank.known.T_f.uniformity: {id: 0fcf8df8b8781e46, u: -1.577819306211592e-05}
      standard.tank.known.bath.thermistors.calibration_bath: {id: 2ce748651cce540d, u: -1.5777906625551565e-05}
      standard.tank.known.bath.thermistors.self_heating@standard.tank.known: {id: d1e71c847dd38466, u: -1.5777906625551565e-05}
      standard.tank.known.empty.room_air.formula.equation_of_state: {id: d0585c9788a5fabd, u: 1.0958038786164912e-05}
      standard.tank.known.full.room_air.formula.equation_of_state: {id: 75607cb3dcc962ec, u: -1.0847088550943569e-05}
      standard.gas.virial.R.measurement: {id: b424afc4e5fdda8d, u: 9.358000273665585e-06}
      standard.tank.nitrogen.virial.R.measurement: {id: 5f9bddbf2dde1c17, u: -9.356865876386457e-06}
      standard.tank.known.vacuum_gauge.specification: {id: 573d3a8c97ad512c, u: -8.507165758619008e-06}
      standard.tank.known.empty.P_room.barometer: {id: 3be8b2e3fc82b91e, u: 7.089012573117107e-06}
      standard.tank.known.full.P_room.barometer: {id: 4f60a62a6be88c5c, u: -7.017141857701127e-06}
      standard.tank.known_inventory.dP.step: {id: e4fd513181b33c53, u: -6.817201048295036e-06}
      standard.tank.known_inventory.V.repeatability: {id: 224affb67658619e, u: -5.245701042964261e-06, type: A}
      standard.bath.transfer.T.fit_residuals: {id: 206d8b96f1bbe76b, u: 4.742840023278167e-06}
      standard.tank.known.bath.transfer.T.fit_residuals: {id: b3b7309291331302, u: -4.73337198766548e-06}
      standard.gauges.piston_gauge.m.calibration: {id: bb5ef625684e6e96, u: -4.681298222345803e-06}
      standard.tank.known.gauges.piston_gauge.m.calibration: {id: 6b57f3991a5cf5a2, u: 4.6800040908758205e-06}
      standard.tank.nitrogen.M.purity: {id: 05534d65474bbf54, u: 4.679389120202071e-06}
      standard.tank.nitrogen.Z_ratio.impurities: {id: bdb40c670edbc043, u: -4.679389120202071e-06}
      standard.gas.M.purity: {id: 9371fb373fcb2d34, u: -4.678220060785307e-06}
      standard.gas.Z_ratio.impurities: {id: f3213a89c80329f3, u: 4.678220060785334e-06}
      standard.tank.known.T_f.room: {id: a38cee8ab040a5a6, u: -4.661203578244826e-06}
      standard.tank.known.V_extra.liquid_transfer: {id: bda60cf159b030a0, u: 3.4559649839662284e-06}
      standard.tank.known_inventory.V_extra.liquid_transfer: {id: b504aca35014d5c2, u: 3.4511191072133276e-06}
      standard.tank.known.empty.cylinder.V.repeatability: {id: 6a92741d44541797, u: 1.832331715251098e-06, type: A}
      standard.tank.known.full.cylinder.V.repeatability: {id: 88fb4e021e675562, u: -1.832331715251098e-06, type: A}
      standard.tank.known.empty.cylinder.m_in_water.neutral_point: {id: d89819cc6df51fa4, u: -1.8270903151626917e-06}
      standard.tank.known.full.cylinder.m_in_water.neutral_point: {id: 436e574625866fa0, u: 1.8270903151626917e-06}
      standard.tank.known.empty.cylinder.rho_water.correlation: {id: d72cbe3d38aca1e1, u: -1.226108146397441e-06}
      standard.tank.known.full.cylinder.rho_water.correlation: {id: 202308e045993c95, u: 1.226108146397441e-06}
      standard.tank.known.empty.cylinder.V.expansion: {id: 2d5ae06707dd06a4, u: 1.2196041120994796e-06}
      standard.tank.known.full.cylinder.V.expansion: {id: 2189a5b39619ffbe, u: -1.2196041120994796e-06}
      standard.gauges.piston_gauge.g.survey: {id: 67dd63ebe2683b97, u: -9.552684355411396e-07}
      standard.tank.known.gauges.piston_gauge.g.survey: {id: d213a985981d493a, u: 9.55004354321364e-07}
      standard.tank.known_inventory.rho_gained.measurement: {id: 648983d96b5f2722, u: 7.873590004379463e-07}
      standard.counter.time_base: {id: 65b22e53e7ea68c4, u: 3.200889610899144e-05}
      standard.tank.known.empty.cylinder.m_in_air.weighing: {id: 84e82317d1ae625c, u: 6.107772384170396e-08}
      standard.tank.known.full.cylinder.m_in_air.weighing: {id: 267fa434ee1a5091, u: -6.107772384170396e-08}
      standard.inventory.V_extra.liquid_transfer: {id: aa131a107f02839d, u: -1.5641571378929951e-06}
      standard.inventory.dP.step: {id: f7a44adb56dd5c16, u: 9.425371870735434e-07}
      standard.tank.known.empty.cylinder.T_room.thermometer: {id: debf7fb2becba9c0, u: -2.433161188881404e-08}
      standard.tank.known.full.cylinder.T_room.thermometer: {id: ed2c071277660646, u: 2.433161188881404e-08}
      standard.tank.known.empty.cylinder.h_room.hygrometer: {id: a1b90cd919747e0e, u: -2.1246670914753442e-08}
      standard.tank.known.full.cylinder.h_room.hygrometer: {id: a370104de08433dd, u: 2.1246670914753442e-08}
      standard.inventory.V.repeatability: {id: 02254ead66c7ba6e, u: 5.943797123993376e-07, type: A}
      standard.inventory_thermocouple.calibration: {id: 5259c94d79cb078e, u: -3.8012103743042884e-07}
      standard.tank.known.empty.cylinder.P_room.barometer: {id: ec85aca4c7c136ea, u: 9.323771522241182e-09}
      standard.tank.known.full.cylinder.P_room.barometer: {id: 378a3c79ec269b61, u: -9.323771522241182e-09}
      standard.inventory.rho_gained.measurement: {id: abf6a279e65a16e5, u: -1.3945769839936806e-07}
      standard.inventory.known.rho_gained.measurement: {id: e3b7bada97d480d1, u: -7.553958663299106e-08}
      standard.inventory.known.known.gauges.transducer.drift@standard.inventory.known.known: {id: 9ac43760fa8007d9, u: -6.97381160550878e-08, distribution: rectangular}
      standard.inventory.known.V.repeatability: {id: 1c5c385f503d1b20, u: 5.400562694757145e-08, type: A, dof: 12}
      standard.inventory.known.dP.step: {id: adfd2ac788d0d1e2, u: 4.648661528977544e-08}
      standard.inventory.known.known.bath.thermistors.drift@standard.inventory.known.known: {id: ba9b7e19196a6cc7, u: 2.2623587938416482e-08, distribution: rectangular}
      standard.inventory.known.known.V.repeatability: {id: 5676f29ce0e2c0a8, u: 1.8594359786582442e-08, type: A, dof: 5}
      standard.inventory.known.V_extra.liquid_transfer: {id: a5677a226e1f3abc, u: -1.7090388274547903e-08}
      standard.inventory.known.known.P_f.residuals: {id: a068614f2b748b24, u: -1.6272227079520477e-08}
      standard.inventory.known.known.gauges.piston_gauge.A.calibration: {id: cf1a62306fb03886, u: 1.3947623211017569e-08}
      standard.inventory.known.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 5e5830d2bc0bb6b5, u: -1.1623018537067811e-08}
      standard.inventory.nitrogen.Z_ratio.data: {id: 85cdfb9d096115e5, u: 1.162149203273057e-08}
      standard.tank.known.T_i.uniformity: {id: 76798a50aabbf591, u: 2.8643656433912074e-10}
      standard.inventory.known.known.bath.thermistors.fit_residuals: {id: 4f8a76aaee62f544, u: 7.837040751767958e-09}
      standard.inventory.known.known.gauges.piston_gauge.A.thermal_expansion: {id: 2a2d11598b109ae9, u: 6.973811605508784e-09}
      standard.inventory.known.known.full.masses.stack.calibration: {id: 05b89ab277e03c6d, u: 5.827895956541526e-09}
      standard.inventory.known.known.empty.m.repeatability: {id: d627b31609d37d30, u: -5.502015306426318e-09, type: A, dof: 4}
      standard.inventory.known.known.full.m.repeatability: {id: e450877160d2223e, u: 5.502015306426318e-09, type: A, dof: 4}
      standard.inventory.known.known.empty.masses.stack.calibration: {id: 9038b08221acaebf, u: -5.24683992254102e-09}
      standard.inventory.known.known.bath.transfer.T.calibration: {id: 4baaa6498e570556, u: 4.702224451060776e-09}
      standard.inventory.known.known.empty.T_room.thermometer: {id: 372eb02a9c09d917, u: 4.68866083298976e-09}
      standard.inventory.known.known.full.T_room.thermometer: {id: d92284764ed40155, u: -4.641125664313751e-09}
      standard.inventory_thermocouple.stagnation: {id: c13fc5ac59d64820, u: -1.7254105550415073e-08}
      standard.inventory.known.known.empty.h_room.hygrometer: {id: f6c76b52c42e967e, u: 4.011970611449393e-09}
      standard.inventory.known.known.full.h_room.hygrometer: {id: a5948bba8be6088d, u: -3.97129594835656e-09}
      standard.inventory.known.known.T_f.uniformity: {id: 5a2266deaacd02af, u: 3.91859151380743e-09}
      standard.inventory.known.known.bath.thermistors.calibration_bath: {id: 7aa95f4793f316e7, u: 3.918520375883979e-09}
      standard.inventory.known.known.bath.thermistors.self_heating@standard.inventory.known.known: {id: bd1a327e6a6ea959, u: 3.918520375883979e-09}
      standard.inventory.known.known.empty.room_air.formula.equation_of_state: {id: 2a2768239cafb13b, u: -2.7214825947680686e-09}
      standard.inventory.known.known.full.room_air.formula.equation_of_state: {id: 689d77a584af95cf, u: 2.693927560520413e-09}
      standard.tank.known.T_i.room: {id: 526005ddb08fc310, u: 8.461926745232954e-11}
      standard.inventory.nitrogen.virial.R.measurement: {id: 4e21bc01763ebb33, u: 2.3230450007864203e-09}
      standard.inventory.known.known.vacuum_gauge.specification: {id: 18ad7aa2e1d69b5d, u: 2.112796276293467e-09}
      standard.inventory.known.known.empty.P_room.barometer: {id: d1a832427e000934, u: -1.7605909878862844e-09}
      standard.inventory.known.known.full.P_room.barometer: {id: 61a634e1c10e17c3, u: 1.742741543757209e-09}
      standard.inventory.known.known_inventory.dP.step: {id: c167278531c4febc, u: 1.6930852646181233e-09}
      standard.inventory.known.known_inventory.V.repeatability: {id: c1cd778f1dd959e2, u: 1.3027955425571561e-09, type: A}
      standard.inventory.known.known.bath.transfer.T.fit_residuals: {id: 83e25294cd91ce87, u: 1.175556112765194e-09}
      standard.inventory.known.known.gauges.piston_gauge.m.calibration: {id: ffdf1cb04b6fbeea, u: -1.1623019342514636e-09}
      standard.inventory.nitrogen.Z_ratio.impurities: {id: e226aea0c8abd294, u: 1.1621492032730585e-09}
      standard.inventory.nitrogen.M.purity: {id: db9644fd6ec4eed5, u: -1.1621492032730357e-09}
      standard.inventory.known.known.T_f.room: {id: c48e4e82c18da837, u: 1.157632734872216e-09}
      standard.inventory.known.known.V_extra.liquid_transfer: {id: 0f030360a814adce, u: -8.583058278518648e-10}
      standard.inventory.known.known_inventory.V_extra.liquid_transfer: {id: 031d58e5db0473a6, u: -8.571023306297083e-10}
      standard.inventory.known.known.empty.cylinder.V.repeatability: {id: 84af52a5868089d2, u: -4.5506855452942733e-10, type: A}
      standard.inventory.known.known.full.cylinder.V.repeatability: {id: 7be01b15f534cd41, u: 4.5506855452942733e-10, type: A}
      standard.inventory.known.known.empty.cylinder.m_in_water.neutral_point: {id: 34f144cc3168a1d8, u: 4.5376682714999895e-10}
      standard.inventory.known.known.full.cylinder.m_in_water.neutral_point: {id: 59084e415927fa1a, u: -4.5376682714999895e-10}
      standard.inventory.known.known.empty.cylinder.rho_water.correlation: {id: f325fc8e9bb8f63f, u: 3.045099624886307e-10}
      standard.inventory.known.known.full.cylinder.rho_water.correlation: {id: 7865964f83deca19, u: -3.045099624886307e-10}
      standard.inventory.known.known.empty.cylinder.V.expansion: {id: 2d98496a5453d261, u: -3.028946537200558e-10}
      standard.inventory.known.known.full.cylinder.V.expansion: {id: efad8167f62188f9, u: 3.028946537200558e-10}
      standard.inventory.known.known.gauges.piston_gauge.g.survey: {id: 2b20b50911071d75, u: -2.371800081137471e-10}
      standard.inventory.known.known_inventory.rho_gained.measurement: {id: 0d9577ffa28e8119, u: -1.9554446350666785e-10}
      standard.inventory.known.known.empty.cylinder.m_in_air.weighing: {id: c6bba25c96b65503, u: -1.5168951817647575e-11}
      standard.inventory.known.known.full.cylinder.m_in_air.weighing: {id: ca8b047878564c0c, u: 1.5168951817647575e-11}
      standard.inventory.known.known.empty.cylinder.T_room.thermometer: {id: 5ea782210b4b321c, u: 6.042874966062689e-12}
      standard.inventory.known.known.full.cylinder.T_room.thermometer: {id: 0281c5f34bef6537, u: -6.042874966062689e-12}
      standard.inventory.known.known.empty.cylinder.h_room.hygrometer: {id: 0adc4006315847aa, u: 5.276714767999407e-12}
      standard.inventory.known.known.full.cylinder.h_room.hygrometer: {id: 6407715bd5a5db6e, u: -5.276714767999407e-12}
      standard.inventory.known.known.empty.cylinder.P_room.barometer: {id: fe3b24561bcb673b, u: -2.315604316660233e-12}
      standard.inventory.known.known.full.cylinder.P_room.barometer: {id: 5c913ffd92d31015, u: 2.315604316660233e-12}
      standard.inventory.known.known.T_i.uniformity: {id: 989c20ed68e0d8c5, u: -7.113792345198455e-14}
      standard.inventory.known.known.T_i.room: {id: f9d1d324e07f9f0f, u: -2.101560945780636e-14}
      point_1.declared: {id: 1b5b69a73923a9e7, u: 0.0004778548383821477}
      point_1.scatter: {id: ca60fb6fcdc3b591, u: 0.014245484559705654, type: A, dof: 2}
      point_2.declared: {id: 2d5a3eda24ad6240, u: 0.0009456299195140003}
      point_3.declared: {id: 90bf1b8468596009, u: -0.002408895129990911}
      point_4.declared: {id: de039300d55f4f09, u: -0.004301175902722269}
      point_5.declared: {id: 74be208fe0edda11, u: -0.005163724785808699}
