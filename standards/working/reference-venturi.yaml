# A calibration as a working standard. Name this file under `uses`, and call its function `curve`.
# It is a certificate: do not edit it. Components with one `id` are one error, here and in any other file.
format: 1
title: 'Certificate EXAMPLE-5 of 2026-12-25: Reference venturi, serial number 0001'
description: 'SIMULATED DATA: not a measurement. Cd against Re, with its lack of fit. The uncertainty is not raised to the laboratory''s capability, and allows for no drift since.'
references:
- {certificate: EXAMPLE-5, date: 2026-12-25, performed: 2026-12-25, laboratory: Example Laboratory, standard: pvtt-34l, record: b28968140b315a64ac8d19b5bba19804fb4eaf9148adfa169765b3596aa5d09d}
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
        values: [19937.380304652597, 63549.498757782545]
      departure:
        description: Of the meter from the curve
        unit: 1
        values: [0, 0]
inputs:
  a0:
    description: Coefficient of 1
    value: 0.9972072998917417
    unit: 1
    uncertainty:
      C_star_ratio.equation_of_state: {id: critical-flow-factor-of-nitrogen, u: -9.972072998917416e-05, evidence: Certificate EXAMPLE-5}
      barometer.calibration: {id: 6eb4ee13473de9e2, u: -8.01223688238538e-05, evidence: Certificate EXAMPLE-5, origin: [venturi.yaml, barometer.calibration]}
      standard.tank.rho_gained.measurement: {id: 87306d77f1bf8c06, u: -6.481785655376623e-05, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, rho_gained.measurement]}
      standard.gauges.transducer.drift: {id: c49eb6fb899561c0, u: 5.9856305547407766e-05, distribution: rectangular, description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward., evidence: Certificate EXAMPLE-5}
      standard.tank.known.gauges.transducer.drift@standard.tank.known: {id: 06486088ab5b02fe, u: -5.983981915006138e-05, distribution: rectangular, description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward., evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, pressure-gauges.yaml, tank-density.yaml, tank, tank-677l.yaml, transducer.drift]}
      standard.tank.V.repeatability: {id: 4cea4bdb1549825f, u: 4.634032480997289e-05, type: A, dof: 12, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, V.repeatability]}
      standard.tank.dP.step: {id: ae9a1b66eee384bb, u: 3.9888525948152545e-05, description: Printed for the fall of density, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, dP.step]}
      thermometer.calibration: {id: 713904983b833dd1, u: 3.4802984983797524e-05, evidence: Certificate EXAMPLE-5, origin: [venturi.yaml, thermometer.calibration]}
      standard.bath.thermistors.drift: {id: fb4e09669c8fc84e, u: -1.9465567894552273e-05, distribution: rectangular, evidence: Certificate EXAMPLE-5}
      standard.tank.known.bath.thermistors.drift@standard.tank.known: {id: b2349a83e481d932, u: 1.9412503338790532e-05, distribution: rectangular, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, tank-density.yaml, tank, tank-677l.yaml, thermistors.drift]}
      standard.tank.known.V.repeatability: {id: 790cac4b97f04e4a, u: 1.5955164690157845e-05, type: A, dof: 5, description: 'Standard deviation of six determinations, four with nitrogen and two with argon', evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, V.repeatability]}
      standard.tank.V_extra.liquid_transfer: {id: 0eb7d873987c389f, u: -1.4664659749991425e-05, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-34l.yaml, V_extra.liquid_transfer]}
      barometer.zero: {id: e558e0f5d71cf170, u: 1.283984219900967e-05, evidence: Certificate EXAMPLE-5, origin: [venturi.yaml, barometer.zero]}
      standard.tank.known.P_f.residuals: {id: 39969569e3e5149c, u: -1.3962624468347662e-05, description: With hysteresis and thermal effects, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, P_f.residuals]}
      standard.gauges.piston_gauge.A.calibration: {id: e2f8542894525bd8, u: -1.1971261109481553e-05, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, A.calibration]}
      standard.tank.known.gauges.piston_gauge.A.calibration: {id: 01d301097ac40cd9, u: 1.1967963830012278e-05, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, A.calibration]}
      standard.gauges.vacuum_gauge.calibration: {id: 29599f13b72bfed7, u: -1.0381356075129905e-05, evidence: Certificate EXAMPLE-5, origin: [pressure-gauges.yaml, vacuum_gauge.calibration]}
      standard.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 3a247f6c58644c9a, u: 9.97605023325202e-06, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, P_bell.vacuum_gauge]}
      standard.tank.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 551b6ee81ff1632d, u: -9.973302500551374e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, P_bell.vacuum_gauge]}
      standard.tank.nitrogen.Z_ratio.data: {id: 23eb1698a9d1ea07, u: 9.971992660988175e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, nitrogen.yaml, Z_ratio.data]}
      standard.gas.Z_ratio.data: {id: 7a247bc45cf503ff, u: -9.972073001606979e-06, evidence: Certificate EXAMPLE-5, origin: [nitrogen.yaml, Z_ratio.data]}
      standard.bath.thermistors.fit_residuals: {id: 42dbe807a024c7cb, u: -6.743070518309212e-06, evidence: Certificate EXAMPLE-5, origin: [water-bath.yaml, thermistors.fit_residuals]}
      standard.tank.known.bath.thermistors.fit_residuals: {id: 79f6ccaae049de27, u: 6.724688416977131e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, thermistors.fit_residuals]}
      standard.gauges.piston_gauge.A.thermal_expansion: {id: 48a2f660bbf503c9, u: -5.9856305547407765e-06, description: For 0.2 K, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, A.thermal_expansion]}
      standard.tank.known.gauges.piston_gauge.A.thermal_expansion: {id: a731af0bdeadf1f2, u: 5.983981915006139e-06, description: For 0.2 K, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, A.thermal_expansion]}
      standard.tank.known.full.masses.stack.calibration: {id: 45ffc54a44d17af9, u: 5.000712089631744e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, reference-masses.yaml, stack.calibration]}
      standard.tank.known.empty.m.repeatability: {id: 12c96e4aca698d2e, u: -4.72108539091229e-06, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, m.repeatability]}
      standard.tank.known.full.m.repeatability: {id: 7f901d84a3e73a21, u: 4.72108539091229e-06, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, m.repeatability]}
      standard.tank.known.empty.masses.stack.calibration: {id: 3107da06d9ca2836, u: -4.502128388816305e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, reference-masses.yaml, stack.calibration]}
      standard.bath.transfer.T.calibration: {id: 55a0b41de0b5b2a6, u: -4.045842310985527e-06, evidence: Certificate EXAMPLE-5, origin: [transfer-thermistor.yaml, T.calibration]}
      standard.tank.known.bath.transfer.T.calibration: {id: a0641e5204f4857c, u: 4.034813050186279e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, transfer-thermistor.yaml, T.calibration]}
      standard.tank.known.empty.T_room.thermometer: {id: 225f4b000a91e0dc, u: 4.0231745876308965e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, T_room.thermometer]}
      standard.tank.known.full.T_room.thermometer: {id: 98df01bd7cb4d990, u: -3.982386334983046e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, T_room.thermometer]}
      standard.tank.known.empty.h_room.hygrometer: {id: 747a90301a710005, u: 3.442530561549035e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, h_room.hygrometer]}
      standard.tank.known.full.h_room.hygrometer: {id: 8016bedb7f115ff5, u: -3.407629066912409e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, h_room.hygrometer]}
      standard.bath.thermistors.calibration_bath: {id: 90e9112c1ae253d3, u: -3.371535259154606e-06, evidence: Certificate EXAMPLE-5, origin: [water-bath.yaml, thermistors.calibration_bath]}
      standard.bath.thermistors.self_heating: {id: 7b7e376cfc2b7d42, u: -3.371535259154606e-06, description: With radiation and stem conduction, evidence: Certificate EXAMPLE-5}
      standard.tank.known.T_f.uniformity: {id: 0fcf8df8b8781e46, u: 3.3624052494330995e-06, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_f.uniformity]}
      standard.tank.known.bath.thermistors.calibration_bath: {id: 2ce748651cce540d, u: 3.3623442084885655e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, thermistors.calibration_bath]}
      standard.tank.known.bath.thermistors.self_heating@standard.tank.known: {id: d1e71c847dd38466, u: 3.3623442084885655e-06, description: With radiation and stem conduction, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, water-bath.yaml, tank-density.yaml, tank, tank-677l.yaml, thermistors.self_heating]}
      standard.tank.known.empty.room_air.formula.equation_of_state: {id: d0585c9788a5fabd, u: -2.3352082835492646e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, room-air.yaml, formula.equation_of_state]}
      standard.tank.known.full.room_air.formula.equation_of_state: {id: 75607cb3dcc962ec, u: 2.3115642799637525e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, room-air.yaml, formula.equation_of_state]}
      standard.gas.virial.R.measurement: {id: b424afc4e5fdda8d, u: -1.994813949309915e-06, evidence: Certificate EXAMPLE-5, origin: [virial.yaml, R.measurement]}
      standard.tank.nitrogen.virial.R.measurement: {id: 5f9bddbf2dde1c17, u: 1.9939909986615764e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, virial.yaml, R.measurement]}
      standard.tank.known.vacuum_gauge.specification: {id: 573d3a8c97ad512c, u: 1.812916009581541e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, vacuum_gauge.specification]}
      standard.tank.known.empty.P_room.barometer: {id: 3be8b2e3fc82b91e, u: -1.5107010666752458e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, weighing.yaml, P_room.barometer]}
      standard.tank.known.full.P_room.barometer: {id: 4f60a62a6be88c5c, u: 1.4953850878528566e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, weighing.yaml, full, P_room.barometer]}
      standard.tank.known_inventory.dP.step: {id: e4fd513181b33c53, u: 1.452776785084817e-06, description: Checked against the piston gauge, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, dP.step]}
      standard.tank.known_inventory.V.repeatability: {id: 224affb67658619e, u: 1.1178829321191393e-06, type: A, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, V.repeatability]}
      standard.bath.transfer.T.fit_residuals: {id: 206d8b96f1bbe76b, u: -1.0114605777463817e-06, evidence: Certificate EXAMPLE-5, origin: [transfer-thermistor.yaml, T.fit_residuals]}
      standard.tank.known.bath.transfer.T.fit_residuals: {id: b3b7309291331302, u: 1.0087032625465698e-06, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, transfer-thermistor.yaml, T.fit_residuals]}
      standard.gauges.piston_gauge.m.calibration: {id: bb5ef625684e6e96, u: 9.976050924567956e-07, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, m.calibration]}
      standard.tank.known.gauges.piston_gauge.m.calibration: {id: 6b57f3991a5cf5a2, u: -9.9733031916769e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, m.calibration]}
      standard.tank.nitrogen.M.purity: {id: 05534d65474bbf54, u: -9.971992660988177e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, nitrogen.yaml, M.purity]}
      standard.tank.nitrogen.Z_ratio.impurities: {id: bdb40c670edbc043, u: 9.971992660988175e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, nitrogen.yaml, Z_ratio.impurities]}
      standard.gas.M.purity: {id: 9371fb373fcb2d34, u: 9.972073001606978e-07, evidence: Certificate EXAMPLE-5, origin: [nitrogen.yaml, M.purity]}
      standard.gas.Z_ratio.impurities: {id: f3213a89c80329f3, u: -9.972073001606978e-07, evidence: Certificate EXAMPLE-5, origin: [nitrogen.yaml, Z_ratio.impurities]}
      standard.tank.known.T_f.room: {id: a38cee8ab040a5a6, u: 9.933238437675083e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_f.room]}
      standard.inventory_transducer.lag: {id: ed710ee944ae424d, u: 4.344768952346903e-06, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_transducer.lag]}
      standard.tank.known.V_extra.liquid_transfer: {id: bda60cf159b030a0, u: -7.364819759904061e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, V_extra.liquid_transfer]}
      standard.tank.known_inventory.V_extra.liquid_transfer: {id: b504aca35014d5c2, u: -7.354492974468018e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, V_extra.liquid_transfer]}
      standard.tank.known.empty.cylinder.V.repeatability: {id: 6a92741d44541797, u: -3.904782856825412e-07, type: A, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, V.repeatability]}
      standard.tank.known.full.cylinder.V.repeatability: {id: 88fb4e021e675562, u: 3.904782856825412e-07, type: A, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, V.repeatability]}
      standard.tank.known.empty.cylinder.m_in_water.neutral_point: {id: d89819cc6df51fa4, u: 3.893613193035506e-07, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.tank.known.full.cylinder.m_in_water.neutral_point: {id: 436e574625866fa0, u: -3.893613193035506e-07, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.inventory_thermocouple.lag: {id: 66e95426c1b48daa, u: -1.541894286795914e-06, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_thermocouple.lag]}
      standard.tank.known.empty.cylinder.rho_water.correlation: {id: d72cbe3d38aca1e1, u: 2.6128926497408943e-07, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, rho_water.correlation]}
      standard.tank.known.full.cylinder.rho_water.correlation: {id: 202308e045993c95, u: -2.6128926497408943e-07, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, rho_water.correlation]}
      standard.tank.known.empty.cylinder.V.expansion: {id: 2d5ae06707dd06a4, u: -2.599032254586736e-07, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, V.expansion]}
      standard.tank.known.full.cylinder.V.expansion: {id: 2189a5b39619ffbe, u: 2.599032254586736e-07, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, V.expansion]}
      standard.gauges.piston_gauge.g.survey: {id: 67dd63ebe2683b97, u: 2.035718748722547e-07, evidence: Certificate EXAMPLE-5, origin: [piston-gauge.yaml, g.survey]}
      standard.tank.known.gauges.piston_gauge.g.survey: {id: d213a985981d493a, u: -2.0351580447520982e-07, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, piston-gauge.yaml, g.survey]}
      standard.tank.known_inventory.rho_gained.measurement: {id: 648983d96b5f2722, u: -1.6778981128184772e-07, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, inventory-677l.yaml, rho_gained.measurement]}
      standard.counter.time_base: {id: 65b22e53e7ea68c4, u: -2.7906394256593105e-07, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, counter.time_base]}
      standard.tank.known.empty.cylinder.m_in_air.weighing: {id: 84e82317d1ae625c, u: -1.301594285608471e-08, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_air.weighing]}
      standard.tank.known.full.cylinder.m_in_air.weighing: {id: 267fa434ee1a5091, u: 1.301594285608471e-08, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, m_in_air.weighing]}
      standard.inventory_transducer.calibration: {id: c7b40eff46181e18, u: 1.8949959995440866e-08, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_transducer.calibration]}
      standard.tank.known.empty.cylinder.T_room.thermometer: {id: debf7fb2becba9c0, u: 5.185177999789739e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, T_room.thermometer]}
      standard.tank.known.full.cylinder.T_room.thermometer: {id: ed2c071277660646, u: -5.185177999789739e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, T_room.thermometer]}
      standard.inventory.V_extra.liquid_transfer: {id: aa131a107f02839d, u: -1.2795692876279955e-08, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, V_extra.liquid_transfer]}
      standard.tank.known.empty.cylinder.h_room.hygrometer: {id: a1b90cd919747e0e, u: 4.527762940629458e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, h_room.hygrometer]}
      standard.tank.known.full.cylinder.h_room.hygrometer: {id: a370104de08433dd, u: -4.527762940629458e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, h_room.hygrometer]}
      standard.inventory.dP.step: {id: f7a44adb56dd5c16, u: 7.71048897715733e-09, description: Checked against the piston gauge, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, dP.step]}
      standard.inventory_thermocouple.calibration: {id: 5259c94d79cb078e, u: -6.387077336587889e-09, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_thermocouple.calibration]}
      standard.tank.known.empty.cylinder.P_room.barometer: {id: ec85aca4c7c136ea, u: -1.986938440129267e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, empty, cylinder-volume.yaml, P_room.barometer]}
      standard.tank.known.full.cylinder.P_room.barometer: {id: 378a3c79ec269b61, u: 1.986938440129267e-09, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, full, cylinder-volume.yaml, P_room.barometer]}
      standard.inventory.V.repeatability: {id: 02254ead66c7ba6e, u: 4.862363292986384e-09, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, V.repeatability]}
      standard.inventory.rho_gained.measurement: {id: abf6a279e65a16e5, u: -1.1408430999170302e-09, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-34l.yaml, rho_gained.measurement]}
      standard.inventory.known.rho_gained.measurement: {id: e3b7bada97d480d1, u: -6.179566791217248e-10, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, rho_gained.measurement]}
      standard.inventory.known.known.gauges.transducer.drift@standard.inventory.known.known: {id: 9ac43760fa8007d9, u: -5.704973580936457e-10, distribution: rectangular, description: Under 0.01 % in six months. As a rectangle that is 58 ppm; the paper carries 60 ppm forward., evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, pressure-gauges.yaml, collection.yaml, inventory, tank-677l.yaml, transducer.drift]}
      standard.inventory_transducer.stagnation: {id: bbf3ea4b46c3aec0, u: 9.674568261185108e-10, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_transducer.stagnation]}
      standard.inventory.known.V.repeatability: {id: 1c5c385f503d1b20, u: 4.417966707251294e-10, type: A, dof: 12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, V.repeatability]}
      standard.inventory.known.dP.step: {id: adfd2ac788d0d1e2, u: 3.8028688914658074e-10, description: Printed for the fall of density, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, dP.step]}
      standard.inventory.known.known.bath.thermistors.drift@standard.inventory.known.known: {id: ba9b7e19196a6cc7, u: 1.850737857511174e-10, distribution: rectangular, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, collection.yaml, inventory, tank-677l.yaml, thermistors.drift]}
      standard.tank.known.T_i.uniformity: {id: 76798a50aabbf591, u: -6.104094453476569e-11, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_i.uniformity]}
      standard.inventory.known.known.V.repeatability: {id: 5676f29ce0e2c0a8, u: 1.5211241332227083e-10, type: A, dof: 5, description: 'Standard deviation of six determinations, four with nitrogen and two with argon', evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, V.repeatability]}
      standard.inventory.known.V_extra.liquid_transfer: {id: a5677a226e1f3abc, u: -1.3980907301428146e-10, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-34l.yaml, V_extra.liquid_transfer]}
      standard.inventory.known.known.P_f.residuals: {id: a068614f2b748b24, u: -1.3311605022185065e-10, description: With hysteresis and thermal effects, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, P_f.residuals]}
      standard.inventory.known.known.gauges.piston_gauge.A.calibration: {id: cf1a62306fb03886, u: 1.1409947161872914e-10, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, A.calibration]}
      standard.inventory_thermocouple.stagnation: {id: c13fc5ac59d64820, u: -1.904212776911295e-10, evidence: Certificate EXAMPLE-5, origin: [pvtt-34l.yaml, inventory_thermocouple.stagnation]}
      standard.inventory.known.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 5e5830d2bc0bb6b5, u: -9.508288642659557e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, P_bell.vacuum_gauge]}
      standard.inventory.nitrogen.Z_ratio.data: {id: 85cdfb9d096115e5, u: 9.507039875499251e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, nitrogen.yaml, Z_ratio.data]}
      standard.inventory.known.known.bath.thermistors.fit_residuals: {id: 4f8a76aaee62f544, u: 6.411144001401043e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, thermistors.fit_residuals]}
      standard.inventory.known.known.gauges.piston_gauge.A.thermal_expansion: {id: 2a2d11598b109ae9, u: 5.704973580936457e-11, description: For 0.2 K, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, A.thermal_expansion]}
      standard.inventory.known.known.full.masses.stack.calibration: {id: 05b89ab277e03c6d, u: 4.7675495618855616e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, reference-masses.yaml, stack.calibration]}
      standard.tank.known.T_i.room: {id: 526005ddb08fc310, u: -1.8032753685087625e-11, evidence: Certificate EXAMPLE-5, origin: [tank-density.yaml, tank, tank-677l.yaml, T_i.room]}
      standard.inventory.known.known.empty.m.repeatability: {id: d627b31609d37d30, u: -4.500960699924178e-11, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, m.repeatability]}
      standard.inventory.known.known.full.m.repeatability: {id: e450877160d2223e, u: 4.500960699924178e-11, type: A, dof: 4, description: Five comparisons, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, m.repeatability]}
      standard.inventory.known.known.empty.masses.stack.calibration: {id: 9038b08221acaebf, u: -4.292212757490371e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, reference-masses.yaml, stack.calibration]}
      standard.inventory.known.known.bath.transfer.T.calibration: {id: 4baaa6498e570556, u: 3.84668640084063e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, transfer-thermistor.yaml, T.calibration]}
      standard.inventory.known.known.empty.T_room.thermometer: {id: 372eb02a9c09d917, u: 3.835590591671373e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, T_room.thermometer]}
      standard.inventory.known.known.full.T_room.thermometer: {id: d92284764ed40155, u: -3.7967041265928244e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, T_room.thermometer]}
      standard.inventory.known.known.empty.h_room.hygrometer: {id: f6c76b52c42e967e, u: 3.2820195956730977e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, h_room.hygrometer]}
      standard.inventory.known.known.full.h_room.hygrometer: {id: a5948bba8be6088d, u: -3.248745413420336e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, h_room.hygrometer]}
      standard.inventory.known.known.T_f.uniformity: {id: 5a2266deaacd02af, u: 3.205630195558206e-11, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_f.uniformity]}
      standard.inventory.known.known.bath.thermistors.calibration_bath: {id: 7aa95f4793f316e7, u: 3.205572000700521e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, thermistors.calibration_bath]}
      standard.inventory.known.known.bath.thermistors.self_heating@standard.inventory.known.known: {id: bd1a327e6a6ea959, u: 3.205572000700521e-11, description: With radiation and stem conduction, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, water-bath.yaml, collection.yaml, inventory, tank-677l.yaml, thermistors.self_heating]}
      standard.inventory.known.known.empty.room_air.formula.equation_of_state: {id: 2a2768239cafb13b, u: -2.2263271769294517e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, room-air.yaml, formula.equation_of_state]}
      standard.inventory.known.known.full.room_air.formula.equation_of_state: {id: 689d77a584af95cf, u: 2.2037855954676737e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, room-air.yaml, formula.equation_of_state]}
      standard.inventory.nitrogen.virial.R.measurement: {id: 4e21bc01763ebb33, u: 1.9003826180713358e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, virial.yaml, R.measurement]}
      standard.inventory.known.known.vacuum_gauge.specification: {id: 18ad7aa2e1d69b5d, u: 1.7283872321176334e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, vacuum_gauge.specification]}
      standard.inventory.known.known.empty.P_room.barometer: {id: d1a832427e000934, u: -1.4402633223977496e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, weighing.yaml, P_room.barometer]}
      standard.inventory.known.known.full.P_room.barometer: {id: 61a634e1c10e17c3, u: 1.4256614643391913e-11, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, weighing.yaml, full, P_room.barometer]}
      standard.inventory.known.known_inventory.dP.step: {id: c167278531c4febc, u: 1.385039810551998e-11, description: Checked against the piston gauge, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, dP.step]}
      standard.inventory.known.known_inventory.V.repeatability: {id: c1cd778f1dd959e2, u: 1.0657606732277243e-11, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, V.repeatability]}
      standard.inventory.known.known.bath.transfer.T.fit_residuals: {id: 83e25294cd91ce87, u: 9.616716002101574e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, transfer-thermistor.yaml, T.fit_residuals]}
      standard.inventory.known.known.gauges.piston_gauge.m.calibration: {id: ffdf1cb04b6fbeea, u: -9.508289301560757e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, m.calibration]}
      standard.inventory.nitrogen.Z_ratio.impurities: {id: e226aea0c8abd294, u: 9.507039875499267e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, nitrogen.yaml, Z_ratio.impurities]}
      standard.inventory.nitrogen.M.purity: {id: db9644fd6ec4eed5, u: -9.507039875499096e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, nitrogen.yaml, M.purity]}
      standard.inventory.known.known.T_f.room: {id: c48e4e82c18da837, u: 9.470092601377911e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_f.room]}
      standard.inventory.known.known.V_extra.liquid_transfer: {id: 0f030360a814adce, u: -7.021428666628629e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, V_extra.liquid_transfer]}
      standard.inventory.known.known_inventory.V_extra.liquid_transfer: {id: 031d58e5db0473a6, u: -7.011583376498183e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, V_extra.liquid_transfer]}
      standard.inventory.known.known.empty.cylinder.V.repeatability: {id: 84af52a5868089d2, u: -3.722718977746058e-12, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, V.repeatability]}
      standard.inventory.known.known.full.cylinder.V.repeatability: {id: 7be01b15f534cd41, u: 3.722718977746058e-12, type: A, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, V.repeatability]}
      standard.inventory.known.known.empty.cylinder.m_in_water.neutral_point: {id: 34f144cc3168a1d8, u: 3.7120701091942406e-12, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.inventory.known.known.full.cylinder.m_in_water.neutral_point: {id: 59084e415927fa1a, u: -3.7120701091942406e-12, description: Found within 0.2 K, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, m_in_water.neutral_point]}
      standard.inventory.known.known.empty.cylinder.rho_water.correlation: {id: f325fc8e9bb8f63f, u: 2.491064269297605e-12, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, rho_water.correlation]}
      standard.inventory.known.known.full.cylinder.rho_water.correlation: {id: 7865964f83deca19, u: -2.491064269297605e-12, description: With the thermometer, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, rho_water.correlation]}
      standard.inventory.known.known.empty.cylinder.V.expansion: {id: 2d98496a5453d261, u: -2.477850127059386e-12, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, V.expansion]}
      standard.inventory.known.known.full.cylinder.V.expansion: {id: efad8167f62188f9, u: 2.477850127059386e-12, description: With temperature and pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, V.expansion]}
      standard.inventory.known.known.gauges.piston_gauge.g.survey: {id: 2b20b50911071d75, u: -1.94026704011673e-12, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, piston-gauge.yaml, g.survey]}
      standard.inventory.known.known_inventory.rho_gained.measurement: {id: 0d9577ffa28e8119, u: -1.5996646616073085e-12, description: Mostly of pressure, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, inventory-677l.yaml, rho_gained.measurement]}
      standard.inventory.known.known.empty.cylinder.m_in_air.weighing: {id: c6bba25c96b65503, u: -1.2409063259153523e-13, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, m_in_air.weighing]}
      standard.inventory.known.known.full.cylinder.m_in_air.weighing: {id: ca8b047878564c0c, u: 1.2409063259153523e-13, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, m_in_air.weighing]}
      standard.inventory.known.known.empty.cylinder.T_room.thermometer: {id: 5ea782210b4b321c, u: 4.9434145893843425e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, T_room.thermometer]}
      standard.inventory.known.known.full.cylinder.T_room.thermometer: {id: 0281c5f34bef6537, u: -4.9434145893843425e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, T_room.thermometer]}
      standard.inventory.known.known.empty.cylinder.h_room.hygrometer: {id: 0adc4006315847aa, u: 4.3166520761464816e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, h_room.hygrometer]}
      standard.inventory.known.known.full.cylinder.h_room.hygrometer: {id: 6407715bd5a5db6e, u: -4.3166520761464816e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, h_room.hygrometer]}
      standard.inventory.known.known.empty.cylinder.P_room.barometer: {id: fe3b24561bcb673b, u: -1.8942957162785698e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, empty, cylinder-volume.yaml, P_room.barometer]}
      standard.inventory.known.known.full.cylinder.P_room.barometer: {id: 5c913ffd92d31015, u: 1.8942957162785698e-14, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, full, cylinder-volume.yaml, P_room.barometer]}
      standard.inventory.known.known.T_i.uniformity: {id: 989c20ed68e0d8c5, u: -5.819485768380516e-16, description: Of the bath in space and time, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_i.uniformity]}
      standard.inventory.known.known.T_i.room: {id: f9d1d324e07f9f0f, u: -1.7191960942758612e-16, evidence: Certificate EXAMPLE-5, origin: [collection.yaml, inventory, tank-677l.yaml, T_i.room]}
      point_1.declared: {id: dc4be391c463cd5c, u: -2.0487191272765923e-06, description: 'Resolution, and declared errors that each run has anew, at point 1', evidence: Certificate EXAMPLE-5}
      point_1.scatter: {id: cf746e754bc431c6, u: -7.905427957167764e-05, type: A, dof: 2, description: Observed scatter at point 1, evidence: Certificate EXAMPLE-5}
      point_2.declared: {id: 53bdd295e41097f4, u: -4.429792025204134e-06, description: 'Resolution, and declared errors that each run has anew, at point 2', evidence: Certificate EXAMPLE-5}
      point_3.declared: {id: 76e966f4bf068148, u: 1.3443599658666398e-05, description: 'Resolution, and declared errors that each run has anew, at point 3', evidence: Certificate EXAMPLE-5}
      point_4.declared: {id: b7190eef68775954, u: 2.8780249330367088e-05, description: 'Resolution, and declared errors that each run has anew, at point 4', evidence: Certificate EXAMPLE-5}
      point_5.declared: {id: e09ecb390b3619fc, u: 7.176193434373553e-07, description: 'Resolution, and declared errors that each run has anew, at point 5', evidence: Certificate EXAMPLE-5}
      point_5.scatter: {id: 54db68df62c05c6f, u: 7.401253932142516e-05, type: A, dof: 2, description: Observed scatter at point 5, evidence: Certificate EXAMPLE-5}
  a1:
    description: Coefficient of 1 / sqrt(Re)
    value: -3.108764034938465
    unit: 1
    uncertainty:
      C_star_ratio.equation_of_state: {id: critical-flow-factor-of-nitrogen, u: 0.00031087640349384063}
      barometer.calibration: {id: 6eb4ee13473de9e2, u: 0.0002900986982323026}
      standard.tank.rho_gained.measurement: {id: 87306d77f1bf8c06, u: 0.000302958069216196}
      standard.gauges.transducer.drift: {id: c49eb6fb899561c0, u: -0.0002797688054463395, distribution: rectangular}
      standard.tank.known.gauges.transducer.drift@standard.tank.known: {id: 06486088ab5b02fe, u: 0.00027969076788139646, distribution: rectangular}
      standard.tank.V.repeatability: {id: 4cea4bdb1549825f, u: -0.00021659425469639122, type: A, dof: 12}
      standard.tank.dP.step: {id: ae9a1b66eee384bb, u: -0.00018643860577383705}
      thermometer.calibration: {id: 713904983b833dd1, u: -0.0001564212247384929}
      standard.bath.thermistors.drift: {id: fb4e09669c8fc84e, u: 9.095340307090994e-05, distribution: rectangular}
      standard.tank.known.bath.thermistors.drift@standard.tank.known: {id: b2349a83e481d932, u: -9.073386321089855e-05, distribution: rectangular}
      standard.tank.known.V.repeatability: {id: 790cac4b97f04e4a, u: -7.457429396091116e-05, type: A, dof: 5}
      standard.tank.V_extra.liquid_transfer: {id: 0eb7d873987c389f, u: 6.854248566341616e-05}
      barometer.zero: {id: e558e0f5d71cf170, u: -0.004841528469084153}
      standard.tank.known.P_f.residuals: {id: 39969569e3e5149c, u: 6.526117917232633e-05}
      standard.gauges.piston_gauge.A.calibration: {id: e2f8542894525bd8, u: 5.5953761089266776e-05}
      standard.tank.known.gauges.piston_gauge.A.calibration: {id: 01d301097ac40cd9, u: -5.5938153576279466e-05}
      standard.gauges.vacuum_gauge.calibration: {id: 29599f13b72bfed7, u: 6.06230490192549e-05}
      standard.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 3a247f6c58644c9a, u: -4.662813100984029e-05}
      standard.tank.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 551b6ee81ff1632d, u: 4.661512474991836e-05}
      standard.tank.nitrogen.Z_ratio.data: {id: 23eb1698a9d1ea07, u: -4.660900257176981e-05}
      standard.gas.Z_ratio.data: {id: 7a247bc45cf503ff, u: 4.6631430866228e-05}
      standard.bath.thermistors.fit_residuals: {id: 42dbe807a024c7cb, u: 3.1507183048020814e-05}
      standard.tank.known.bath.thermistors.fit_residuals: {id: 79f6ccaae049de27, u: -3.1431132209655934e-05}
      standard.gauges.piston_gauge.A.thermal_expansion: {id: 48a2f660bbf503c9, u: 2.7976880544633388e-05}
      standard.tank.known.gauges.piston_gauge.A.thermal_expansion: {id: a731af0bdeadf1f2, u: -2.7969076788139733e-05}
      standard.tank.known.full.masses.stack.calibration: {id: 45ffc54a44d17af9, u: -2.337328260961912e-05}
      standard.tank.known.empty.m.repeatability: {id: 12c96e4aca698d2e, u: 2.2066309975079298e-05, type: A, dof: 4}
      standard.tank.known.full.m.repeatability: {id: 7f901d84a3e73a21, u: -2.2066309975079298e-05, type: A, dof: 4}
      standard.tank.known.empty.masses.stack.calibration: {id: 3107da06d9ca2836, u: 2.1042906948146663e-05}
      standard.bath.transfer.T.calibration: {id: 55a0b41de0b5b2a6, u: 1.8904309828812922e-05}
      standard.tank.known.bath.transfer.T.calibration: {id: a0641e5204f4857c, u: -1.8858679325793387e-05}
      standard.tank.known.empty.T_room.thermometer: {id: 225f4b000a91e0dc, u: -1.8804281258163872e-05}
      standard.tank.known.full.T_room.thermometer: {id: 98df01bd7cb4d990, u: 1.8613637338017546e-05}
      standard.tank.known.empty.h_room.hygrometer: {id: 747a90301a710005, u: -1.6090356386276898e-05}
      standard.tank.known.full.h_room.hygrometer: {id: 8016bedb7f115ff5, u: 1.592722711928063e-05}
      standard.bath.thermistors.calibration_bath: {id: 90e9112c1ae253d3, u: 1.5753591524010407e-05}
      standard.bath.thermistors.self_heating: {id: 7b7e376cfc2b7d42, u: 1.5753591524010407e-05}
      standard.tank.known.T_f.uniformity: {id: 0fcf8df8b8781e46, u: -1.571585140964463e-05}
      standard.tank.known.bath.thermistors.calibration_bath: {id: 2ce748651cce540d, u: -1.5715566104827967e-05}
      standard.tank.known.bath.thermistors.self_heating@standard.tank.known: {id: d1e71c847dd38466, u: -1.5715566104827967e-05}
      standard.tank.known.empty.room_air.formula.equation_of_state: {id: d0585c9788a5fabd, u: 1.0914742177796702e-05}
      standard.tank.known.full.room_air.formula.equation_of_state: {id: 75607cb3dcc962ec, u: -1.0804230321100625e-05}
      standard.gas.virial.R.measurement: {id: b424afc4e5fdda8d, u: 9.327702439993271e-06}
      standard.tank.nitrogen.virial.R.measurement: {id: 5f9bddbf2dde1c17, u: -9.31989570633054e-06}
      standard.tank.known.vacuum_gauge.specification: {id: 573d3a8c97ad512c, u: -8.473552862063095e-06}
      standard.tank.known.empty.P_room.barometer: {id: 3be8b2e3fc82b91e, u: 7.061002980608374e-06}
      standard.tank.known.full.P_room.barometer: {id: 4f60a62a6be88c5c, u: -6.98941623555237e-06}
      standard.tank.known_inventory.dP.step: {id: e4fd513181b33c53, u: -6.79026541777609e-06}
      standard.tank.known_inventory.V.repeatability: {id: 224affb67658619e, u: -5.224974609329021e-06, type: A}
      standard.bath.transfer.T.fit_residuals: {id: 206d8b96f1bbe76b, u: 4.7260774572032305e-06}
      standard.tank.known.bath.transfer.T.fit_residuals: {id: b3b7309291331302, u: -4.714669831448347e-06}
      standard.gauges.piston_gauge.m.calibration: {id: bb5ef625684e6e96, u: -4.662813424105556e-06}
      standard.tank.known.gauges.piston_gauge.m.calibration: {id: 6b57f3991a5cf5a2, u: 4.661512798023271e-06}
      standard.tank.nitrogen.M.purity: {id: 05534d65474bbf54, u: 4.660900257176965e-06}
      standard.tank.nitrogen.Z_ratio.impurities: {id: bdb40c670edbc043, u: -4.660900257176938e-06}
      standard.gas.M.purity: {id: 9371fb373fcb2d34, u: -4.663143086622838e-06}
      standard.gas.Z_ratio.impurities: {id: f3213a89c80329f3, u: 4.663143086622838e-06}
      standard.tank.known.T_f.room: {id: a38cee8ab040a5a6, u: -4.642786568614672e-06}
      standard.inventory_transducer.lag: {id: ed710ee944ae424d, u: -0.0008370138678041466}
      standard.tank.known.V_extra.liquid_transfer: {id: bda60cf159b030a0, u: 3.442310025687209e-06}
      standard.tank.known_inventory.V_extra.liquid_transfer: {id: b504aca35014d5c2, u: 3.4374832956111467e-06}
      standard.tank.known.empty.cylinder.V.repeatability: {id: 6a92741d44541797, u: 1.8250919390261794e-06, type: A}
      standard.tank.known.full.cylinder.V.repeatability: {id: 88fb4e021e675562, u: -1.8250919390261794e-06, type: A}
      standard.tank.known.empty.cylinder.m_in_water.neutral_point: {id: d89819cc6df51fa4, u: -1.8198712483778225e-06}
      standard.tank.known.full.cylinder.m_in_water.neutral_point: {id: 436e574625866fa0, u: 1.8198712483778225e-06}
      standard.inventory_thermocouple.lag: {id: 66e95426c1b48daa, u: 0.000288237252064084}
      standard.tank.known.empty.cylinder.rho_water.correlation: {id: d72cbe3d38aca1e1, u: -1.2212636367851261e-06}
      standard.tank.known.full.cylinder.rho_water.correlation: {id: 202308e045993c95, u: 1.2212636367851261e-06}
      standard.tank.known.empty.cylinder.V.expansion: {id: 2d5ae06707dd06a4, u: 1.2147853007559543e-06}
      standard.tank.known.full.cylinder.V.expansion: {id: 2189a5b39619ffbe, u: -1.2147853007559543e-06}
      standard.gauges.piston_gauge.g.survey: {id: 67dd63ebe2683b97, u: -9.514964168707971e-07}
      standard.tank.known.gauges.piston_gauge.g.survey: {id: d213a985981d493a, u: 9.512310103566415e-07}
      standard.tank.known_inventory.rho_gained.measurement: {id: 648983d96b5f2722, u: 7.842480446408146e-07}
      standard.counter.time_base: {id: 65b22e53e7ea68c4, u: 3.35393790919387e-05}
      standard.tank.known.empty.cylinder.m_in_air.weighing: {id: 84e82317d1ae625c, u: 6.083639796753875e-08}
      standard.tank.known.full.cylinder.m_in_air.weighing: {id: 267fa434ee1a5091, u: -6.083639796753875e-08}
      standard.inventory_transducer.calibration: {id: c7b40eff46181e18, u: -4.891111475408907e-06}
      standard.tank.known.empty.cylinder.T_room.thermometer: {id: debf7fb2becba9c0, u: -2.4235474588018693e-08}
      standard.tank.known.full.cylinder.T_room.thermometer: {id: ed2c071277660646, u: 2.4235474588018693e-08}
      standard.inventory.V_extra.liquid_transfer: {id: aa131a107f02839d, u: 3.0279343670116595e-06}
      standard.tank.known.empty.cylinder.h_room.hygrometer: {id: a1b90cd919747e0e, u: -2.1162722609068768e-08}
      standard.tank.known.full.cylinder.h_room.hygrometer: {id: a370104de08433dd, u: 2.1162722609068768e-08}
      standard.inventory.dP.step: {id: f7a44adb56dd5c16, u: -1.8245869751749485e-06}
      standard.inventory_thermocouple.calibration: {id: 5259c94d79cb078e, u: 1.5074222314363978e-06}
      standard.tank.known.empty.cylinder.P_room.barometer: {id: ec85aca4c7c136ea, u: 9.286932112197919e-09}
      standard.tank.known.full.cylinder.P_room.barometer: {id: 378a3c79ec269b61, u: -9.286932112197919e-09}
      standard.inventory.V.repeatability: {id: 02254ead66c7ba6e, u: -1.1506150594644315e-06, type: A}
      standard.inventory.rho_gained.measurement: {id: abf6a279e65a16e5, u: 2.699656879081938e-07}
      standard.inventory.known.rho_gained.measurement: {id: e3b7bada97d480d1, u: 1.4623141428360497e-07}
      standard.inventory.known.known.gauges.transducer.drift@standard.inventory.known.known: {id: 9ac43760fa8007d9, u: 1.3500078296372149e-07, distribution: rectangular}
      standard.inventory_transducer.stagnation: {id: bbf3ea4b46c3aec0, u: -1.680637701923416e-07}
      standard.inventory.known.V.repeatability: {id: 1c5c385f503d1b20, u: -1.0454543848889777e-07, type: A, dof: 12}
      standard.inventory.known.dP.step: {id: adfd2ac788d0d1e2, u: -8.998994834468487e-08}
      standard.inventory.known.known.bath.thermistors.drift@standard.inventory.known.known: {id: ba9b7e19196a6cc7, u: -4.3795305320869955e-08, distribution: rectangular}
      standard.tank.known.T_i.uniformity: {id: 76798a50aabbf591, u: 2.8530481695343073e-10}
      standard.inventory.known.known.V.repeatability: {id: 5676f29ce0e2c0a8, u: -3.599542505442587e-08, type: A, dof: 5}
      standard.inventory.known.V_extra.liquid_transfer: {id: a5677a226e1f3abc, u: 3.30839995218031e-08}
      standard.inventory.known.known.P_f.residuals: {id: a068614f2b748b24, u: 3.150018269153502e-08}
      standard.inventory.known.known.gauges.piston_gauge.A.calibration: {id: cf1a62306fb03886, u: -2.70001565927443e-08}
      standard.inventory_thermocouple.stagnation: {id: c13fc5ac59d64820, u: 3.2695906205749815e-08}
      standard.inventory.known.known.gauges.piston_gauge.P_bell.vacuum_gauge: {id: 5e5830d2bc0bb6b5, u: 2.2500128934749553e-08}
      standard.inventory.nitrogen.Z_ratio.data: {id: 85cdfb9d096115e5, u: -2.2497173889612375e-08}
      standard.inventory.known.known.bath.thermistors.fit_residuals: {id: 4f8a76aaee62f544, u: -1.5171138789747667e-08}
      standard.inventory.known.known.gauges.piston_gauge.A.thermal_expansion: {id: 2a2d11598b109ae9, u: -1.350007829637215e-08}
      standard.inventory.known.known.full.masses.stack.calibration: {id: 05b89ab277e03c6d, u: -1.1281786226383352e-08}
      standard.tank.known.T_i.room: {id: 526005ddb08fc310, u: 8.428492593786768e-11}
      standard.inventory.known.known.empty.m.repeatability: {id: d627b31609d37d30, u: 1.0650938342802323e-08, type: A, dof: 4}
      standard.inventory.known.known.full.m.repeatability: {id: e450877160d2223e, u: -1.0650938342802323e-08, type: A, dof: 4}
      standard.inventory.known.known.empty.masses.stack.calibration: {id: 9038b08221acaebf, u: 1.0156963475595253e-08}
      standard.inventory.known.known.bath.transfer.T.calibration: {id: 4baaa6498e570556, u: -9.102683273848603e-09}
      standard.inventory.known.known.empty.T_room.thermometer: {id: 372eb02a9c09d917, u: -9.076426483975452e-09}
      standard.inventory.known.known.full.T_room.thermometer: {id: d92284764ed40155, u: 8.984406719855286e-09}
      standard.inventory.known.known.empty.h_room.hygrometer: {id: f6c76b52c42e967e, u: -7.766472689702013e-09}
      standard.inventory.known.known.full.h_room.hygrometer: {id: a5948bba8be6088d, u: 7.687733663256548e-09}
      standard.inventory.known.known.T_f.uniformity: {id: 5a2266deaacd02af, u: -7.585707105438842e-09}
      standard.inventory.known.known.bath.thermistors.calibration_bath: {id: 7aa95f4793f316e7, u: -7.585569394873834e-09}
      standard.inventory.known.known.bath.thermistors.self_heating@standard.inventory.known.known: {id: bd1a327e6a6ea959, u: -7.585569394873834e-09}
      standard.inventory.known.known.empty.room_air.formula.equation_of_state: {id: 2a2768239cafb13b, u: 5.26831382748581e-09}
      standard.inventory.known.known.full.room_air.formula.equation_of_state: {id: 689d77a584af95cf, u: -5.214972105505726e-09}
      standard.inventory.nitrogen.virial.R.measurement: {id: 4e21bc01763ebb33, u: -4.49700840381744e-09}
      standard.inventory.known.known.vacuum_gauge.specification: {id: 18ad7aa2e1d69b5d, u: -4.090003683454023e-09}
      standard.inventory.known.known.empty.P_room.barometer: {id: d1a832427e000934, u: 3.4081959090459266e-09}
      standard.inventory.known.known.full.P_room.barometer: {id: 61a634e1c10e17c3, u: -3.3736425102849267e-09}
      standard.inventory.known.known_inventory.dP.step: {id: c167278531c4febc, u: -3.2775166476713404e-09}
      standard.inventory.known.known_inventory.V.repeatability: {id: c1cd778f1dd959e2, u: -2.5219840775155423e-09, type: A}
      standard.inventory.known.known.bath.transfer.T.fit_residuals: {id: 83e25294cd91ce87, u: -2.2756708184621507e-09}
      standard.inventory.known.known.gauges.piston_gauge.m.calibration: {id: ffdf1cb04b6fbeea, u: 2.250013049395358e-09}
      standard.inventory.nitrogen.Z_ratio.impurities: {id: e226aea0c8abd294, u: -2.249717388961239e-09}
      standard.inventory.nitrogen.M.purity: {id: db9644fd6ec4eed5, u: 2.249717388961199e-09}
      standard.inventory.known.known.T_f.room: {id: c48e4e82c18da837, u: -2.240974296878526e-09}
      standard.inventory.known.known.V_extra.liquid_transfer: {id: 0f030360a814adce, u: 1.661529810911393e-09}
      standard.inventory.known.known_inventory.V_extra.liquid_transfer: {id: 031d58e5db0473a6, u: 1.6592000509970676e-09}
      standard.inventory.known.known.empty.cylinder.V.repeatability: {id: 84af52a5868089d2, u: 8.80933048365015e-10, type: A}
      standard.inventory.known.known.full.cylinder.V.repeatability: {id: 7be01b15f534cd41, u: -8.80933048365015e-10, type: A}
      standard.inventory.known.known.empty.cylinder.m_in_water.neutral_point: {id: 34f144cc3168a1d8, u: -8.784131320643034e-10}
      standard.inventory.known.known.full.cylinder.m_in_water.neutral_point: {id: 59084e415927fa1a, u: 8.784131320643034e-10}
      standard.inventory.known.known.empty.cylinder.rho_water.correlation: {id: f325fc8e9bb8f63f, u: -5.894779739066302e-10}
      standard.inventory.known.known.full.cylinder.rho_water.correlation: {id: 7865964f83deca19, u: 5.894779739066302e-10}
      standard.inventory.known.known.empty.cylinder.V.expansion: {id: 2d98496a5453d261, u: 5.863510189382241e-10}
      standard.inventory.known.known.full.cylinder.V.expansion: {id: efad8167f62188f9, u: -5.863510189382241e-10}
      standard.inventory.known.known.gauges.piston_gauge.g.survey: {id: 2b20b50911071d75, u: 4.5913897033588836e-10}
      standard.inventory.known.known_inventory.rho_gained.measurement: {id: 0d9577ffa28e8119, u: 3.785398455095644e-10}
      standard.inventory.known.known.empty.cylinder.m_in_air.weighing: {id: c6bba25c96b65503, u: 2.936443494550049e-11}
      standard.inventory.known.known.full.cylinder.m_in_air.weighing: {id: ca8b047878564c0c, u: -2.936443494550049e-11}
      standard.inventory.known.known.empty.cylinder.T_room.thermometer: {id: 5ea782210b4b321c, u: -1.1697947950385142e-11}
      standard.inventory.known.known.full.cylinder.T_room.thermometer: {id: 0281c5f34bef6537, u: 1.1697947950385142e-11}
      standard.inventory.known.known.empty.cylinder.h_room.hygrometer: {id: 0adc4006315847aa, u: -1.0214795945927794e-11}
      standard.inventory.known.known.full.cylinder.h_room.hygrometer: {id: 6407715bd5a5db6e, u: 1.0214795945927794e-11}
      standard.inventory.known.known.empty.cylinder.P_room.barometer: {id: fe3b24561bcb673b, u: 4.482604542060875e-12}
      standard.inventory.known.known.full.cylinder.P_room.barometer: {id: 5c913ffd92d31015, u: -4.482604542060875e-12}
      standard.inventory.known.known.T_i.uniformity: {id: 989c20ed68e0d8c5, u: 1.3771056500644545e-13}
      standard.inventory.known.known.T_i.room: {id: f9d1d324e07f9f0f, u: 4.0682540506579494e-14}
      point_1.declared: {id: dc4be391c463cd5c, u: 0.00042980834961778834}
      point_1.scatter: {id: cf746e754bc431c6, u: 0.016585089181108962, type: A, dof: 2}
      point_2.declared: {id: 53bdd295e41097f4, u: 0.0015787705748310928}
      point_3.declared: {id: 76e966f4bf068148, u: -0.0015831466265665535}
      point_4.declared: {id: b7190eef68775954, u: -0.004310129793155493}
      point_5.declared: {id: e09ecb390b3619fc, u: -0.0001137575584622263}
      point_5.scatter: {id: 54db68df62c05c6f, u: -0.011732523441280156, type: A, dof: 2}
