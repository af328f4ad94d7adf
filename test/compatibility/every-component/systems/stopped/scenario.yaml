# The scenario as Stepwell ran it.
stepwell: 1
time:
  from: 01-01
  to: 01-01
  step: 30 min
  reportStep: 2 h
  warmup: { maxRepeats: 1 }
building:
  materials:
    brick:
      thickness: 100 mm
      conductivity: 0.8
      density: 1800
      specificHeat: 900
    wool:
      thickness: 100 mm
      conductivity: 0.04
      density: 12
      specificHeat: 840
    board:
      thickness: 13 mm
      conductivity: 0.16
      density: 800
      specificHeat: 840
  constructions:
    wall: { layers: [ brick, wool, board ] }
    floor: { layers: [ wool, brick ] }
    light: { layers: [ board ] }
  glazings:
    double: { uValue: 2.7, solarHeatGain: 0.5, visibleTransmittance: 0.6 }
  schedules:
    work: { until: { 08:00: 0.1, 18:00: 1, 24:00: 0.1 } }
    open: { until: { 06:00: 0, 11:00: 1, 24:00: 0 } }
  zones:
    south:
      box:
        size: [ 12, 6, 2.7 ]
        walls: wall
        partitions: light
        floor: floor
        south: { windows: { glazing: double, ratio: 0.4 } }
      returnPlenum: plenum
      people: { areaPerPerson: 10, schedule: work }
      lights: { powerPerArea: 10, returnAir: 0.3, schedule: work }
      equipment: { powerPerArea: 20, schedule: work }
      thermostat: { heating: 21, cooling: 24 }
    north:
      box:
        origin: [ 0, 6, 0 ]
        size: [ 12, 6, 2.7 ]
        walls: wall
        floor: floor
        north: { windows: { glazing: double, ratio: 0.4 } }
      returnPlenum: plenum
      people: { areaPerPerson: 10, schedule: work }
      lights: { powerPerArea: 10, returnAir: 0.3, schedule: work }
      thermostat: { heating: 21, cooling: 24 }
    plenum:
      box:
        origin: [ 0, 0, 2.7 ]
        size: [ 12, 12, 0.8 ]
        walls: wall
        floor: light
        roof: wall
    shop:
      box:
        origin: [ 20, 0, 0 ]
        size: [ 6, 5, 3 ]
        walls: wall
        floor: floor
        roof: wall
      people: { count: 3 }
      thermostat: { heating: 19, cooling: 26 }
  leakage:
    blowerDoor: { airChanges: 3 }
    types: { doors: { appliesTo: [ light ], areaPerArea: 5 cm2/m2 } }
components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/transfer-functions }
  zones: { use: zones/well-mixed }
  daylight: { use: daylight/split-flux, setPoint: 500 lx }
  airflow: { use: airflow/network }
  hvac:
    use: hvac/air-loops
    loops:
      unit:
        type: singleZone
        zones: { shop: { flow: 0.3 } }
        schedule: open
        nightCycle: { tolerance: 0.5, runTime: 3 h }
        coolingCoil: none
        heatingCoil: { use: coil/electric, capacity: 6 kW }
        humidifier: { use: humidifier/steam, capacity: 1 kg/h }
        humidistat: { minimum: 40 % }
      main:
        type: vav
        zones: { south: {}, north: {} }
        outdoorAir: { flow: 120 L/s }
        economizer: { use: economizer/dry-bulb }
        coolingCoil: { use: coil/chilled-water }
        heatingCoil: { use: coil/hot-water }
        humidistat: { maximum: 60 % }
        box: { use: box/vav, reheat: { use: coil/hot-water } }
  plant:
    use: plant/loops
    loops:
      chilledWater:
        type: chilled
        equipment:
          chiller: { use: chiller/electric, condenser: condenserWater }
          tank:
            use: storage/tank
            charge: open
            initialCharge: 0.3
            lossConductance: 5
      condenserWater: { type: condenser, equipment: { tower: { use: tower/open } } }
      hotWater:
        type: hot
        equipment: { first: { use: boiler/fuel }, second: { use: boiler/fuel } }
    generators:
      engine:
        capacity: 2 kW
        efficiency: 0.3
        schedule: open
        startUp: 60
        partLoadCurve: [ 0.1, 0.9 ]
  contaminants:
    use: contaminants/multizone
    ageOfAir: true
    species:
      CO2: { outdoor: 420 ppm, perPerson: 0.005 L/s }
      solvent: { molarMass: 92 g/mol }
    sources:
      carpet:
        type: sorption
        zone: south
        species: solvent
        transfer: 0.01
        capacity: 500
      paint:
        type: decaying
        zone: south
        species: solvent
        rate: 1e-7
        timeConstant: 5 h
      curtain:
        type: sorption
        zone: north
        species: solvent
        transfer: 0.02
        capacity: 100
    people: { clerk: { stays: [ { zone: south } ], breathing: 0.0001 } }
  comfort: { use: comfort/fanger }
  loads: { use: loads/attribution }
  economics:
    use: economics/tariffs
    tariffs:
      electricity: { energy: 0.1, demand: 6, export: netMonthly }
      gas: { unit: therm, energy: 1 }
record: [ zones.temperature ]
coupling: { scheme: iterative }
