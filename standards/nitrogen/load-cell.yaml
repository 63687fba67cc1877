format: 1
title: Load cell of the weigh tank, calibrated in place with four brass weights
description: >-
  The paper fits 144 sensitivities to a nearly flat surface and does not print its coefficients. Here the
  sensitivity is one number, from hanging all four weights, and it carries the scatter of that fit.
references: ["NIST Technical Note 1364 (1994), Section 3.2.1 and Appendix A"]

inputs:
  # The certificate of 1978 gives a figure for the first weight only. The paper applies the same fraction to all
  # four, and takes it as one standard deviation although the certificate calls it three.
  weight_1: {value: 255.3371 lb, uncertainty: {certificate: {u: 0.0052 lb, evidence: TN 1364 Appendix A}}}
  weight_2: {value: 247.7215 lb, uncertainty: {certificate: {from: weight_1, relative: true}}}
  weight_3: {value: 252.3294 lb, uncertainty: {certificate: {from: weight_1, relative: true}}}
  weight_4: {value: 247.5275 lb, uncertainty: {certificate: {from: weight_1, relative: true}}}

sensors:
  voltmeter:
    description: No error of its own, since gain cancels in the ratios and noise is in the fit (Section 3.2.1.2)

# Assumed, as the paper gives no voltages: 10 V excitation, 3 mV/V for 1000 kg, and 100 kg of tare.
# No uncertainty depends on these.
readings:
  E_exc_unloaded: {sensor: voltmeter, nominal: 10 V}
  E_out_unloaded: {sensor: voltmeter, nominal: 3 mV}
  E_exc_loaded: {sensor: voltmeter, nominal: 10 V}
  E_out_loaded: {sensor: voltmeter, unit: mV, nominal: "E_out_unloaded + weights * 0.03[mV/kg]"}

equations:
  weights: {is: weight_1 + weight_2 + weight_3 + weight_4, unit: kg, description: Mass hung from the cell}
  S:
    description: Sensitivity, as mass per unit of bridge ratio (equation 3)
    is: weights / (E_out_loaded / E_exc_loaded - E_out_unloaded / E_exc_unloaded)
    unit: kg
    uncertainty:
      fit: {u: 0.050 %, type: A, evidence: TN 1364 Section 3.2.1.3}

published: {file: load-cell.published.yaml}
