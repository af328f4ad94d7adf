# The building and systems of EnergyPlus's example 5ZoneAirCooled: one storey of five rooms under a
# plenum, VAV with hot-water reheat, an air-cooled chiller and a boiler.
# The reference results need the Chicago O'Hare TMY3 file (725300): name it with --weather.
stepwell: 1
title: Five zones with an air-cooled chiller
time: { from: 01-01, to: 12-31, step: 15 min, year: 2013 }

building:
  site:
    terrain: city
    rotation: 30
    groundTemperature:
      [20.03, 20.03, 20.13, 20.3, 20.43, 20.52, 20.62, 20.77, 20.78, 20.55, 20.44, 20.2]
  materials:
    wood:
      {
        thickness: 19.1 mm,
        conductivity: 0.115,
        density: 513,
        specificHeat: 1381,
        solarAbsorptance: 0.78,
        roughness: mediumSmooth,
      }
    plywood: { thickness: 12.7 mm, conductivity: 0.115, density: 545, specificHeat: 1213 }
    batt: { thickness: 90.1 mm, conductivity: 0.043, density: 10, specificHeat: 837 }
    gypsum: { conductivity: 0.16, density: 801, specificHeat: 837, solarAbsorptance: 0.75 }
    gravel:
      {
        thickness: 12.7 mm,
        conductivity: 1.442,
        density: 881,
        specificHeat: 1674,
        solarAbsorptance: 0.65,
        roughness: rough,
      }
    felt: { thickness: 9.5 mm, conductivity: 0.162, density: 1121, specificHeat: 1464 }
    foam: { thickness: 76.2 mm, conductivity: 0.023, density: 24, specificHeat: 1590 }
    concrete:
      {
        thickness: 101.6 mm,
        conductivity: 1.31,
        density: 2243,
        specificHeat: 837,
        solarAbsorptance: 0.65,
      }
  constructions:
    wall: { layers: [wood, plywood, batt, { material: gypsum, thickness: 12.7 mm }] }
    roof: { layers: [gravel, felt, foam, wood] }
    slab: { layers: [concrete] }
    ceiling: { layers: [{ resistance: 0.652, emittance: 0.65, solarAbsorptance: 0.65 }] }
    partition:
      { layers: [&board { material: gypsum, thickness: 15.9 mm }, { resistance: 0.157 }, *board] }
  panes:
    clear:
      { thickness: 3 mm, conductivity: 0.9, solarTransmittance: 0.837, solarReflectance: 0.075 }
    grey: { thickness: 3 mm, conductivity: 0.9, solarTransmittance: 0.626, solarReflectance: 0.061 }
  glazings:
    double: { panes: [clear, clear], gaps: [{ width: 12.7 mm }] }
    grey: { panes: [grey] }
  schedules:
    occupancy:
      weekdays:
        {
          until:
            {
              08:00: 0,
              11:00: 1,
              12:00: 0.8,
              13:00: 0.4,
              14:00: 0.8,
              18:00: 1,
              19:00: 0.5,
              24:00: 0,
            },
        }
      winterDesignDay: 0
      default: 0
    lighting:
      weekdays:
        {
          until:
            {
              08:00: 0.05,
              09:00: 0.9,
              10:00: 0.95,
              11:00: 1,
              12:00: 0.95,
              13:00: 0.8,
              14:00: 0.9,
              18:00: 1,
              19:00: 0.6,
              21:00: 0.2,
              24:00: 0.05,
            },
        }
      winterDesignDay: 0.05
      default: 0.05
    plugs:
      weekdays:
        {
          until:
            {
              08:00: 0.02,
              09:00: 0.4,
              14:00: 0.9,
              15:00: 0.8,
              16:00: 0.7,
              18:00: 0.5,
              20:00: 0.3,
              24:00: 0.02,
            },
        }
      winterDesignDay: 0.2
      default: 0.2
    winter: { default: 1, seasons: { tight: { from: 04-01, to: 10-31, default: 0 } } }
    heating:
      weekdays: { until: { 06:00: 16.7, 20:00: 22.2, 24:00: 16.7 } }
      winterDesignDay: 22.2
      summerDesignDay: off
      default: 16.7
    cooling:
      weekdays: { until: { 06:00: 29.4, 20:00: 23.9, 24:00: 29.4 } }
      winterDesignDay: off
      summerDesignDay: 23.9
      default: 29.4
    workingHours:
      weekdays: &workday { until: { 06:00: 0, 20:00: 1, 24:00: 0 } }
      default: 0
    fans:
      default: 1
      seasons: { summer: { from: 04-01, to: 09-30, weekdays: *workday, default: 0 } }
    dampers:
      weekdays: { until: { 06:00: 0.02, 20:00: 1, 24:00: 0.02 } }
      default: 0.02
  zones:
    front:
      returnPlenum: plenum
      people: { count: 11, activity: 117.24, radiant: 0.3, schedule: occupancy }
      lights: { power: 1584, returnAir: 0.2, radiant: 0.59, visible: 0.2, schedule: lighting }
      equipment: { power: 1056, schedule: plugs }
      # The original takes 0.2237 of the wind at the room's height in a city, itself 0.223 of the station's.
      infiltration: { flow: 0.032, schedule: winter, coefficients: &windy { wind: 0.05 } }
      thermostat: &thermostat { heating: heating, cooling: cooling }
      surfaces:
        floor:
          { construction: slab, vertices: [[3.7, 3.7, 0], [26.8, 3.7, 0], [30.5, 0, 0], [0, 0, 0]] }
        ceiling:
          {
            construction: ceiling,
            boundary: plenum,
            vertices: [[0, 0, 2.4], [30.5, 0, 2.4], [26.8, 3.7, 2.4], [3.7, 3.7, 2.4]],
          }
        corner:
          {
            construction: partition,
            boundary: right,
            vertices: [[30.5, 0, 0], [26.8, 3.7, 0], [26.8, 3.7, 2.4], [30.5, 0, 2.4]],
          }
        inner:
          {
            construction: partition,
            boundary: core,
            vertices: [[26.8, 3.7, 0], [3.7, 3.7, 0], [3.7, 3.7, 2.4], [26.8, 3.7, 2.4]],
          }
        facade:
          construction: wall
          vertices: [[0, 0, 0], [30.5, 0, 0], [30.5, 0, 2.4], [0, 0, 2.4]]
          windows:
            band:
              {
                glazing: double,
                size: [13.8, 1.2],
                at: [3, 0.9],
                overhang: { depth: 1.3, above: 0.1, left: 3, right: 3 },
              }
            door:
              {
                glazing: grey,
                size: [2.5, 2.1],
                at: [21.3, 0],
                overhang: { depth: 2, above: 0.5, left: 0.3, right: 0.3 },
              }
    right:
      returnPlenum: plenum
      people: { count: 5, activity: 117.24, radiant: 0.3, schedule: occupancy }
      lights: { power: 684, returnAir: 0.2, radiant: 0.59, visible: 0.2, schedule: lighting }
      equipment: { power: 456, schedule: plugs }
      infiltration: { flow: 0.014, schedule: winter, coefficients: *windy }
      thermostat: *thermostat
      surfaces:
        floor:
          {
            construction: slab,
            vertices: [[26.8, 3.7, 0], [26.8, 11.6, 0], [30.5, 15.2, 0], [30.5, 0, 0]],
          }
        ceiling:
          {
            construction: ceiling,
            boundary: plenum,
            vertices: [[30.5, 0, 2.4], [30.5, 15.2, 2.4], [26.8, 11.6, 2.4], [26.8, 3.7, 2.4]],
          }
        corner:
          {
            construction: partition,
            boundary: back,
            vertices: [[30.5, 15.2, 0], [26.8, 11.6, 0], [26.8, 11.6, 2.4], [30.5, 15.2, 2.4]],
          }
        inner:
          {
            construction: partition,
            boundary: core,
            vertices: [[26.8, 11.6, 0], [26.8, 3.7, 0], [26.8, 3.7, 2.4], [26.8, 11.6, 2.4]],
          }
        facade:
          construction: wall
          vertices: [[30.5, 0, 0], [30.5, 15.2, 0], [30.5, 15.2, 2.4], [30.5, 0, 2.4]]
          windows: &endWindow { glazing: double, size: [7.6, 1.2], at: [3.8, 0.9] }
    back:
      returnPlenum: plenum
      people: { count: 11, activity: 117.24, radiant: 0.3, schedule: occupancy }
      lights: { power: 1584, returnAir: 0.2, radiant: 0.59, visible: 0.2, schedule: lighting }
      equipment: { power: 1056, schedule: plugs }
      infiltration: { flow: 0.032, schedule: winter, coefficients: *windy }
      thermostat: *thermostat
      surfaces:
        floor:
          {
            construction: slab,
            vertices: [[26.8, 11.6, 0], [3.7, 11.6, 0], [0, 15.2, 0], [30.5, 15.2, 0]],
          }
        ceiling:
          {
            construction: ceiling,
            boundary: plenum,
            vertices: [[30.5, 15.2, 2.4], [0, 15.2, 2.4], [3.7, 11.6, 2.4], [26.8, 11.6, 2.4]],
          }
        corner:
          {
            construction: partition,
            boundary: left,
            vertices: [[0, 15.2, 0], [3.7, 11.6, 0], [3.7, 11.6, 2.4], [0, 15.2, 2.4]],
          }
        inner:
          {
            construction: partition,
            boundary: core,
            vertices: [[3.7, 11.6, 0], [26.8, 11.6, 0], [26.8, 11.6, 2.4], [3.7, 11.6, 2.4]],
          }
        facade:
          construction: wall
          vertices: [[30.5, 15.2, 0], [0, 15.2, 0], [0, 15.2, 2.4], [30.5, 15.2, 2.4]]
          windows:
            band: { glazing: double, size: [13.7, 1.2], at: [3.1, 0.9] }
            door: { glazing: grey, size: [2.1, 2.1], at: [21.4, 0] }
    left:
      returnPlenum: plenum
      people: { count: 5, activity: 117.24, radiant: 0.3, schedule: occupancy }
      lights: { power: 684, returnAir: 0.2, radiant: 0.59, visible: 0.2, schedule: lighting }
      equipment: { power: 456, schedule: plugs }
      infiltration: { flow: 0.014, schedule: winter, coefficients: *windy }
      thermostat: *thermostat
      surfaces:
        floor:
          { construction: slab, vertices: [[3.7, 11.6, 0], [3.7, 3.7, 0], [0, 0, 0], [0, 15.2, 0]] }
        ceiling:
          {
            construction: ceiling,
            boundary: plenum,
            vertices: [[0, 15.2, 2.4], [0, 0, 2.4], [3.7, 3.7, 2.4], [3.7, 11.6, 2.4]],
          }
        corner:
          {
            construction: partition,
            boundary: front,
            vertices: [[0, 0, 0], [3.7, 3.7, 0], [3.7, 3.7, 2.4], [0, 0, 2.4]],
          }
        inner:
          {
            construction: partition,
            boundary: core,
            vertices: [[3.7, 3.7, 0], [3.7, 11.6, 0], [3.7, 11.6, 2.4], [3.7, 3.7, 2.4]],
          }
        facade:
          construction: wall
          vertices: [[0, 15.2, 0], [0, 0, 0], [0, 0, 2.4], [0, 15.2, 2.4]]
          windows: *endWindow
    core:
      returnPlenum: plenum
      people: { count: 20, activity: 117.24, radiant: 0.3, schedule: occupancy }
      lights: { power: 2964, returnAir: 0.2, radiant: 0.59, visible: 0.2, schedule: lighting }
      equipment: { power: 1976, schedule: plugs }
      infiltration: { flow: 0.062, schedule: winter, coefficients: *windy }
      thermostat: *thermostat
      surfaces:
        floor:
          {
            construction: slab,
            vertices: [[3.7, 11.6, 0], [26.8, 11.6, 0], [26.8, 3.7, 0], [3.7, 3.7, 0]],
          }
        ceiling:
          {
            construction: ceiling,
            boundary: plenum,
            vertices: [[3.7, 3.7, 2.4], [26.8, 3.7, 2.4], [26.8, 11.6, 2.4], [3.7, 11.6, 2.4]],
          }
    plenum:
      surfaces:
        front:
          { construction: wall, vertices: [[0, 0, 2.4], [30.5, 0, 2.4], [30.5, 0, 3], [0, 0, 3]] }
        right:
          {
            construction: wall,
            vertices: [[30.5, 0, 2.4], [30.5, 15.2, 2.4], [30.5, 15.2, 3], [30.5, 0, 3]],
          }
        back:
          {
            construction: wall,
            vertices: [[30.5, 15.2, 2.4], [0, 15.2, 2.4], [0, 15.2, 3], [30.5, 15.2, 3]],
          }
        left:
          { construction: wall, vertices: [[0, 15.2, 2.4], [0, 0, 2.4], [0, 0, 3], [0, 15.2, 3]] }
        roof:
          { construction: roof, vertices: [[0, 0, 3], [30.5, 0, 3], [30.5, 15.2, 3], [0, 15.2, 3]] }

components:
  weather:
    use: weather/synthetic
    climate: chicago
    designDays:
      - {
          name: winter,
          date: 01-21,
          dayType: winterDesignDay,
          temperature: -17.3,
          wetBulb: -17.3,
          windSpeed: 4.9,
          pressure: 99063,
        }
      - {
          name: summer,
          date: 07-21,
          dayType: summerDesignDay,
          temperature: 31.5,
          dailyRange: 10.7,
          wetBulb: 23,
          windSpeed: 5.3,
          pressure: 99063,
          sun: { clearness: 1 },
        }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac:
    use: hvac/air-loops
    sizingFactor: 1
    loops:
      main:
        type: vav
        zones: [front, right, back, left, core]
        schedule: fans
        supplyAirTemperature:
          { default: 16, seasons: { summer: { from: 04-01, to: 09-30, default: 13 } } }
        sizingTemperature: 14
        outdoorAir:
          flowPerPerson: 2.36 L/s
          flowPerArea: 0.305 L/s m2
          schedule: dampers
          preheat: { temperature: 4.5, coil: { use: coil/hot-water, schedule: workingHours } }
          precool:
            {
              temperature: 11.5,
              coil: &chilled { use: coil/chilled-water, schedule: workingHours },
            }
        coolingCoil: *chilled
        heatingCoil: &hot { use: coil/hot-water }
        supplyFan:
          {
            use: fan/curve,
            pressureRise: 600,
            efficiency: 0.7,
            curve: dischargeDamper,
            minimumFraction: 0.25,
          }
        box: { use: box/vav, reheat: *hot }
  plant:
    use: plant/loops
    loops:
      chilledWater:
        type: chilled
        setPoint: 7.22
        designTemperature: 7
        temperatureDifference: 4
        lowestOutdoor: 2
        volume: 2.53
        minimumFraction: 0
        pump: &pump { head: 179352, impellerEfficiency: 0.78, motor: 0.9, powerCurve: [0, 1] }
        equipment:
          chiller:
            use: chiller/electric
            cop: 3.286 # 3.2, over the 0.974 that the original's power curve gives at the rating
            capacityCurve: [1.21975, 0.0298947, -0.0013543, -0.0107612, -0.000175489, 0.000975018]
            inputCurve: # leaving water, outdoor air, ratio
              points:
                [
                  [6.67, 35, 0.974],
                  [7.22, 35, 0.9555],
                  [7.22, 25, 0.8644],
                  [7.22, 15, 0.8121],
                  [7.22, 5, 0.7849],
                  [6.67, 15, 0.8182],
                  [9, 35, 0.9045],
                ]
              x: [6, 9]
            partLoadCurve: [0.03303, 0.6852, 0.2818]
            minimumCondenserTemperature: -30
            minimumLoad: 0
            standby: 0
            startUp: 0
      hotWater:
        type: hot
        volume: 0.67
        minimumFraction: 0
        pump: *pump
        equipment:
          boiler:
            {
              use: boiler/fuel,
              efficiency: 0.8,
              partLoadCurve: [0, 1],
              minimumLoad: 0,
              standby: 0,
              startUp: 0,
            }
