format: 1
name: turbine
title: Turbine meter, meter factor against frequency
description: For a gas or a liquid. The instruments' figures are assumed. A job replaces them with the laboratory's own.

extends: meter.yaml

uses:
  standard: ../pvtt/pvtt-677l.yaml

fluids:
  fluid: {name: Nitrogen, phase: any}

inputs:
  K_nominal: {value: 20 1/L, description: Meter factor that a budget takes until the frequency is read}
  P_nominal: {value: 150 kPa, description: Pressure that a budget and a simulation take}
  T_nominal: {value: 296 K, description: Temperature that a budget and a simulation take}
  rho_ratio:
    description: True density at the meter over that of the equation of state; its uncertainty is assumed
    value: 1
    uncertainty: {equation_of_state: 0.01 % of value}

sensors:
  counter:
    description: Frequency counter on the meter's pulses
    correlated: {time_base: 5 ppm of reading}
    uncorrelated: {resolution: {resolution: 0.001 Hz}}
  barometer:
    description: Absolute pressure gauge at the meter
    correlated: {calibration: 0.008 % of reading, zero: 5 Pa}
    uncorrelated: {resolution: {resolution: 1 Pa}}
  thermometer:
    description: Thermometer at the meter
    correlated: {calibration: 20 mK}
    uncorrelated: {resolution: {resolution: 1 mK}}

readings:
  f: {description: Pulse frequency, sensor: counter, nominal: K_nominal * Q, unit: Hz}
  P: {description: Pressure at the meter, sensor: barometer, nominal: P_nominal, unit: kPa}
  T: {description: Temperature at the meter, sensor: thermometer, nominal: T_nominal, unit: K}

equations:
  rho: {is: "fluid.density(P, T) * rho_ratio", unit: kg/m^3, description: Density at the meter}
  Q: {is: mdot / rho, unit: L/min, description: Volume flow at the meter}
  K: {is: f / Q, unit: 1/L, description: Meter factor}

results:
  K: {unit: 1/L, coverage: 95.45 %}
  mdot: {unit: g/s, coverage: 95.45 %}

calibration:
  title: Calibration of a turbine meter
  description: >-
    The meter was run in series with the standard. K = f / Q is the number of pulses for each volume at the meter's own
    pressure and temperature, and Q is the standard's mass flow over the density there. Properties are from CoolProp.
  result: K
  against: f
  curve: [1, "100[Hz] / f", "f / 100[Hz]"]  # drag of the bearings, and of the fluid
  beside: [Q]
  conditions: [mdot, P, T, rho]
  stated: [fluid, counter, barometer, thermometer]

hardware:
  profile: turbine-simulated
  channels:
    frequency: {unit: Hz, description: Of the meter's pulses}
    pressure: {unit: kPa, description: At the meter}
    temperature: {unit: K, description: At the meter}

routines:
  read_meter:
    - read: {f: frequency, P: pressure, T: temperature}

published: {file: turbine.published.yaml}
