# One room with the points that BOPTEST's examples expect of its testcase1. Nothing heats or cools it
# but the controller. The prices and emission factors are made up.
#   stepwell control scenarios/control/*.yaml
stepwell: 1
title: A room with a heater and cooler to control
time: { from: 01-01, to: 01-07, step: 5 min }

building:
  materials:
    wool: { thickness: 100 mm, conductivity: 0.04, density: 30, specificHeat: 1000 }
    board: { thickness: 25 mm, conductivity: 0.2, density: 900, specificHeat: 1000 }
    screed: { thickness: 50 mm, conductivity: 1.4, density: 2200, specificHeat: 880 }
  constructions:
    shell: { layers: [wool, board] }
    floor: { layers: [wool, screed] }
  glazings:
    double: { uValue: 1.8, solarHeatGain: 0.5 }
  schedules:
    work: { until: { 08:00: 0, 18:00: 1, 24:00: 0 } }
    lower: { until: { 08:00: 15, 18:00: 20, 24:00: 15 } }
    upper: { until: { 08:00: 30, 18:00: 24, 24:00: 30 } }
  zones:
    room:
      box:
        size: [6, 5, 2.7]
        walls: shell
        roof: shell
        floor: floor
        south: { windows: { glazing: double, ratio: 0.2 } }
      people: { count: 2, schedule: work }
      volume: 900 # The air also stands for the furniture, so that a controller of high gain is stable.
      infiltration: { flow: 11 L/s }

components:
  weather: { use: weather/synthetic, climate: denver }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  actuator:
    use: equations
    inputs:
      heat: { unit: W, default: 0 }
    exchangers:
      air: { junction: zoneHeat, label: room, flow: heat }
    outputs:
      meter: { unit: W, value: { electricity/heating: abs(heat) } }

control:
  step: 5 min
  periods: { test_day: 20 }
  inputs:
    oveAct:
      { port: actuator.heat, minimum: -10000, maximum: 10000, description: Heat into the room }
  measurements:
    TRooAir: zones.temperature[room]
    PHeaCoo: actuator.meter[electricity/heating]
  comfort:
    room: { lower: lower, upper: upper }
  prices:
    electricity:
      constant: 0.2
      dynamic: { until: { 08:00: 0.1, 20:00: 0.3, 24:00: 0.1 } }
      highly_dynamic: { until: { 07:00: 0.05, 10:00: 0.4, 17:00: 0.15, 21:00: 0.5, 24:00: 0.1 } }
    gas: { constant: 0.07 }
  emissions: { electricity: 0.4, gas: 0.2 }
