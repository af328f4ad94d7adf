# An office with all five domains coupled: fabric, an airflow network, CO2, leaky VAV ducts, and a
# plant of chiller, tower and boiler. It has 15 rooms and 3 return plenums. Try tight ducts:
#   stepwell run scenarios/office.yaml --set parameters.upstreamLeakage=0 --set parameters.downstreamLeakage=0
stepwell: 1
extends: reference/medium-office-loads.yaml # the building, and Chicago's weather and design days
title: Office with leaky ducts, Chicago
parameters:
  upstreamLeakage: 5 % # of each fan's design flow
  downstreamLeakage: 5 % # of what leaves each box
  infiltration: { flowPerExteriorArea: null, schedule: null } # The airflow network works it out.
time: { warmup: { days: 2 } } # A working day follows the holiday, whose night cycles never repeat.

building:
  leakage:
    blowerDoor: { airChanges: 1.5 }
    types:
      doors: { appliesTo: [partition], areaPerArea: 10 cm2/m2, exponent: 0.5 }
      tiles: { appliesTo: [ceiling], areaPerArea: 5 cm2/m2 }
      shafts: { appliesTo: [slab], areaPerArea: 0.3 cm2/m2 }

components:
  airflow: { use: airflow/network }
  hvac:
    use: hvac/air-loops
    loops:
      floor1:
        type: vav
        zones:
          {
            south1: &perimeter { surplus: 40 L/s },
            north1: *perimeter,
            west1: *perimeter,
            east1: *perimeter,
            core1: &core { exhaust: 150 L/s },
          }
        schedule: fans
        nightCycle: {}
        supplyAirReset: &supplyAirReset { use: reset/outdoor, outdoor: [5, 18], maximum: 16 }
        outdoorAir: &outdoorAir
          flowPerPerson: 7.5 L/s
          flowPerArea: 0.3 L/s m2
          schedule: dampers
          demandControl: { from: 500 ppm, to: 900 ppm }
        economizer: &economizer { use: economizer/dry-bulb, maximumTemperature: 21 }
        coolingCoil: &coolingCoil { use: coil/chilled-water }
        heatingCoil: &heatingCoil { use: coil/hot-water }
        supplyFan: &supplyFan { use: fan/pressure, pressureRise: 1000, staticPressure: 250 }
        duct: &duct
          use: duct/round
          diameter: 0.8
          length: 60
          resistance: 0.74
          upstreamLeakage: ${upstreamLeakage}
          downstreamLeakage: ${downstreamLeakage}
        box: &box { use: box/vav, minimumFraction: 0.2, reheat: *heatingCoil }
      floor2:
        type: vav
        zones:
          {
            south2: *perimeter,
            north2: *perimeter,
            west2: *perimeter,
            east2: *perimeter,
            core2: *core,
          }
        schedule: fans
        nightCycle: {}
        supplyAirReset: *supplyAirReset
        outdoorAir: *outdoorAir
        economizer: *economizer
        coolingCoil: *coolingCoil
        heatingCoil: *heatingCoil
        supplyFan: *supplyFan
        duct: *duct
        box: *box
      floor3:
        type: vav
        zones:
          {
            south3: *perimeter,
            north3: *perimeter,
            west3: *perimeter,
            east3: *perimeter,
            core3: *core,
          }
        schedule: fans
        nightCycle: {}
        supplyAirReset: *supplyAirReset
        outdoorAir: *outdoorAir
        economizer: *economizer
        coolingCoil: *coolingCoil
        heatingCoil: *heatingCoil
        supplyFan: *supplyFan
        duct: *duct
        box: *box
  plant:
    use: plant/loops
    loops:
      chilledWater:
        {
          type: chilled,
          equipment: { chiller: { use: chiller/electric, condenser: condenserWater } },
        }
      condenserWater: { type: condenser, equipment: { tower: { use: tower/open } } }
      hotWater: { type: hot, equipment: { boiler: { use: boiler/fuel } } }
  contaminants:
    use: contaminants/multizone
    species: { CO2: { outdoor: 420 ppm, perPerson: 0.005 L/s } }
  economics:
    use: economics/tariffs
    tariffs: # Made-up prices, in the form of a general service rate.
      electricity:
        periods:
          peak: { from: 06-01, to: 09-30, days: weekdays, hours: 12:00-18:00 }
        energy: { peak: 0.16, otherwise: 0.08 }
        demand: { always: 6, peak: 12 }
        ratchets: [{ fraction: 60 % }]
        customerCharge: 75
        taxes: { sales: { ofBill: 6 % } }
      gas:
        unit: therm
        energy: [{ size: 500, price: 1.10 }, { price: 0.85 }]
        customerCharge: 30

record:
  - zones.temperature
  - weather.outdoorTemperature
  - hvac.supplyTemperature
  - hvac.fanFlow
  - hvac.outdoorFlow
  - contaminants.concentration
