# One room on a fan coil, with the points that BOPTEST's examples expect of its testcase2.
stepwell: 1
extends: testcase1.yaml
title: A room on a fan coil, whose set points are controlled

building:
  zones:
    room: null
    '1':
      box:
        size: [6, 5, 2.7]
        walls: shell
        roof: shell
        floor: floor
        south: { windows: { glazing: double, ratio: 0.2 } }
      people: { count: 2, schedule: work }
      infiltration: { airChanges: 0.5 }
      thermostat: { heating: lower, cooling: upper }

components:
  actuator: null
  hvac:
    use: hvac/air-loops
    loops:
      unit: { type: fanCoil, zones: ['1'] }
  plant:
    use: plant/loops
    loops:
      chilledWater: { type: chilled, equipment: { chiller: { use: chiller/electric } } }
      hotWater: { type: hot, equipment: { boiler: { use: boiler/fuel } } }

control:
  step: 1 h
  comfort: null
  inputs:
    oveAct: null
    oveTSetRooHea: { port: 'hvac.heatingSetPoint[1]', minimum: 10, maximum: 35 }
    oveTSetRooCoo: { port: 'hvac.coolingSetPoint[1]', minimum: 10, maximum: 35 }
  measurements:
    PHeaCoo: null
    TRooAir: zones.temperature[1]
    PFan: hvac.meter[electricity/fans]
    PCoo: plant.meter[electricity/cooling]
    PHea: plant.meter[gas/heating]
    PPum: plant.meter[electricity/pumps]
