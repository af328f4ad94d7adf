# Two rooms, with the points that BOPTEST's examples expect of its testcase3.
stepwell: 1
extends: testcase1.yaml
title: Two rooms, each with a heater and cooler to control

building:
  zones:
    room: null
    South:
      box:
        size: [6, 5, 2.7]
        walls: shell
        roof: shell
        floor: floor
        south: { windows: { glazing: double, ratio: 0.2 } }
      people: { count: 2, schedule: work }
      volume: 900 # The air also stands for the furniture, so that a controller of high gain is stable.
      infiltration: { flow: 11 L/s }
    North:
      box:
        size: [6, 5, 2.7]
        origin: [0, 5, 0]
        walls: shell
        roof: shell
        floor: floor
        north: { windows: { glazing: double, ratio: 0.2 } }
      people: { count: 2, schedule: work }
      volume: 900 # The air also stands for the furniture, so that a controller of high gain is stable.
      infiltration: { flow: 11 L/s }

components:
  actuator:
    inputs:
      heat: null
      north: { unit: W, default: 0 }
      south: { unit: W, default: 0 }
    exchangers:
      air: null
      northAir: { junction: zoneHeat, label: North, flow: north }
      southAir: { junction: zoneHeat, label: South, flow: south }
    outputs:
      power: { unit: W, value: { North: abs(north), South: abs(south) } }
      meter: { value: { electricity/heating: abs(north) + abs(south) } }

control:
  inputs:
    oveAct: null
    oveActNor: { port: actuator.north, minimum: -10000, maximum: 10000 }
    oveActSou: { port: actuator.south, minimum: -10000, maximum: 10000 }
  measurements:
    TRooAir: null
    PHeaCoo: null
    TRooAirNor: zones.temperature[North]
    TRooAirSou: zones.temperature[South]
    PHeaCooNor: actuator.power[North]
    PHeaCooSou: actuator.power[South]
  comfort:
    room: null
    North: { lower: lower, upper: upper }
    South: { lower: lower, upper: upper }
