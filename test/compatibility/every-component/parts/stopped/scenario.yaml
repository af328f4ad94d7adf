# The scenario as Stepwell ran it.
stepwell: 1
time:
  from: 05-15
  to: 05-15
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
components:
  weather: { use: weather/synthetic, climate: chicago }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/dufort-frankel }
  zones: { use: zones/well-mixed }
  plenum: { use: hvac/plenum, zone: plenum, outlet: plenumAir }
  returnFan:
    use: hvac/fan
    inlet: plenumAir
    outlet: returnAir
    fan: { use: fan/curve, flow: 0.75, pressureRise: 200 }
  economizer:
    use: hvac/economizer
    inlet: returnAir
    outlet: mixedAir
    outdoorFlow: 120 L/s
    economizer: { use: economizer/dry-bulb }
  coolingCoil:
    use: hvac/cooling-coil
    inlet: mixedAir
    outlet: cooledAir
    coil: { use: coil/dx, capacity: 16 kW, flow: 0.75 }
  heatingCoil:
    use: hvac/heating-coil
    inlet: cooledAir
    outlet: heatedAir
    coil: { use: coil/gas, capacity: 6 kW }
  supplyFan:
    use: hvac/fan
    inlet: heatedAir
    outlet: supplyAir
    setPoint: 12.8
    fan: { use: fan/curve, flow: 0.75, pressureRise: 700 }
  duct:
    use: hvac/duct
    inlet: supplyAir
    outlet: boxAir
    flow: 0.75
    duct:
      use: duct/round
      zone: plenum
      diameter: 0.4
      length: 15
      resistance: 0.74
      upstreamLeakage: 8 %
  southBox:
    use: hvac/box
    inlet: boxAir
    zone: south
    flow: 0.45
    leakage: 5 %
    box:
      use: box/vav
      reheat: { use: coil/electric, capacity: 4 kW }
  northBox:
    use: hvac/box
    inlet: boxAir
    zone: north
    flow: 0.3
    leakage: 5 %
    box:
      use: box/vav
      reheat: { use: coil/electric, capacity: 4 kW }
record: [ zones.temperature ]
coupling: { scheme: iterative }
