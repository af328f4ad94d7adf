stepwell: 1
extends: rooms.yaml
building:
  zones:
    shop:
      box: { origin: [20, 0, 0], size: [6, 5, 3], walls: wall, floor: floor, roof: wall }
      people: { count: 3 }
      thermostat: { heating: 19, cooling: 26 }
  leakage:
    blowerDoor: { airChanges: 3 }
    types:
      doors: { appliesTo: [light], areaPerArea: 5 cm2/m2 }
components:
  envelope: { use: envelope/transfer-functions }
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
        heatingCoil: &heatingCoil { use: coil/hot-water }
        humidistat: { maximum: 60 % }
        box: { use: box/vav, reheat: *heatingCoil }
  plant:
    use: plant/loops
    loops:
      chilledWater:
        type: chilled
        equipment:
          chiller: { use: chiller/electric, condenser: condenserWater }
          tank: { use: storage/tank, charge: open, initialCharge: 0.3, lossConductance: 5 }
      condenserWater: { type: condenser, equipment: { tower: { use: tower/open } } }
      hotWater:
        type: hot
        equipment: { first: { use: boiler/fuel }, second: { use: boiler/fuel } }
    generators:
      engine: { capacity: 2 kW, efficiency: 0.3, schedule: open, startUp: 60, partLoadCurve: [0.1, 0.9] }
  contaminants:
    use: contaminants/multizone
    ageOfAir: true
    species:
      CO2: { outdoor: 420 ppm, perPerson: 0.005 L/s }
      solvent: { molarMass: 92 g/mol }
    sources:
      carpet: { type: sorption, zone: south, species: solvent, transfer: 0.01, capacity: 500 }
      paint: { type: decaying, zone: south, species: solvent, rate: 1e-7, timeConstant: 5 h }
      curtain: { type: sorption, zone: north, species: solvent, transfer: 0.02, capacity: 100 }
    people:
      clerk: { stays: [{ zone: south }], breathing: 0.0001 }
  comfort: { use: comfort/fanger }
  loads: { use: loads/attribution }
  economics:
    use: economics/tariffs
    tariffs:
      electricity: { energy: 0.1, demand: 6, export: netMonthly }
      gas: { unit: therm, energy: 1 }
