# The medium office of the US Department of Energy's commercial reference buildings, New 2004, for
# Chicago (Deru and others, 2011, NREL/TP-5500-46861): three storeys of five rooms under a plenum.
# The original's perimeter rooms are trapezoids. These boxes have the same floors and windows.
# Here it has ideal loads; medium-office.yaml and ../office.yaml give it systems.
stepwell: 1
title: DOE medium office, ideal loads
parameters:
  infiltration: { flowPerExteriorArea: 0.302 L/s m2, schedule: infiltration }
time: { from: 01-01, to: 12-31, step: 10 min, year: 2017 }

components:
  weather:
    use: weather/synthetic
    climate: chicago
    designDays:
      - {
          name: winter,
          date: 01-21,
          dayType: winterDesignDay,
          temperature: -20.6,
          wetBulb: -20.6,
          windSpeed: 4.9,
          pressure: 99063,
        }
      - {
          name: summer,
          date: 07-21,
          dayType: summerDesignDay,
          temperature: 31.2,
          dailyRange: 10.7,
          wetBulb: 25.5,
          windSpeed: 5.3,
          pressure: 99063,
          sun: { clearness: 1 },
        }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }

building:
  site:
    terrain: city
    groundTemperature:
      [19.53, 19.5, 19.54, 19.6, 20, 21.64, 22.23, 22.38, 21.45, 20.12, 19.8, 19.63]
  calendar:
    daylightSaving: { from: second Sunday in March, to: first Sunday in November }
    holidays:
      newYear: 01-01
      king: third Monday in January
      presidents: third Monday in February
      memorial: last Monday in May
      independence: 07-04
      labor: first Monday in September
      columbus: second Monday in October
      veterans: 11-11
      thanksgiving: fourth Thursday in November
      christmas: 12-25

  materials:
    siding: { thickness: 10 mm, conductivity: 0.11, density: 544.62, specificHeat: 1210 }
    insulation: { conductivity: 0.049, density: 265, specificHeat: 836.8 }
    gypsum:
      {
        thickness: 12.7 mm,
        conductivity: 0.16,
        density: 784.9,
        specificHeat: 830,
        solarAbsorptance: 0.92,
      }
    membrane: { thickness: 9.5 mm, conductivity: 0.16, density: 1121.29, specificHeat: 1460 }
    deck: { thickness: 1.5 mm, conductivity: 45, density: 7680, specificHeat: 418.4 }
    concrete: { thickness: 101.6 mm, conductivity: 1.311, density: 2240, specificHeat: 836.8 }
    tile: { thickness: 12.7 mm, conductivity: 0.057, density: 288, specificHeat: 1339 }
    wood: { thickness: 150 mm, conductivity: 0.12, density: 540, specificHeat: 1210 }
    carpet: { resistance: 0.2165 }
  constructions:
    wall:
      layers: [siding, { material: insulation, thickness: 87.06 mm }, gypsum]
      outside: { roughness: mediumSmooth, solarAbsorptance: 0.78 }
    roof:
      layers: [membrane, { material: insulation, thickness: 127.34 mm }, deck]
      outside: { roughness: veryRough }
    slab: { layers: [concrete, carpet] }
    partition: { layers: [gypsum, gypsum] }
    ceiling: { layers: [tile] }
    furniture: { layers: [wood] }
  glazings:
    window: { uValue: 3.236, solarHeatGain: 0.39 }

  schedules:
    occupancy:
      weekdays:
        {
          until:
            {
              06:00: 0,
              07:00: 0.1,
              08:00: 0.2,
              12:00: 0.95,
              13:00: 0.5,
              17:00: 0.95,
              18:00: 0.7,
              20:00: 0.4,
              22:00: 0.1,
              24:00: 0.05,
            },
        }
      saturday: { until: { 06:00: 0, 08:00: 0.1, 14:00: 0.5, 17:00: 0.1, 24:00: 0 } }
      summerDesignDay: { until: { 06:00: 0, 22:00: 1, 24:00: 0.05 } }
      winterDesignDay: 0
      default: 0
    lighting:
      weekdays:
        {
          until:
            {
              05:00: 0.05,
              07:00: 0.1,
              08:00: 0.3,
              17:00: 0.9,
              18:00: 0.7,
              20:00: 0.5,
              22:00: 0.3,
              23:00: 0.1,
              24:00: 0.05,
            },
        }
      saturday: { until: { 06:00: 0.05, 08:00: 0.1, 14:00: 0.5, 17:00: 0.15, 24:00: 0.05 } }
      summerDesignDay: 1
      winterDesignDay: 0
      default: 0.05
    plugs:
      weekdays:
        {
          until:
            {
              08:00: 0.4,
              12:00: 0.9,
              13:00: 0.8,
              17:00: 0.9,
              18:00: 0.8,
              20:00: 0.6,
              22:00: 0.5,
              24:00: 0.4,
            },
        }
      saturday: { until: { 06:00: 0.3, 08:00: 0.4, 14:00: 0.5, 17:00: 0.35, 24:00: 0.3 } }
      summerDesignDay: 1
      winterDesignDay: 0
      default: 0.3
    lifts:
      weekdays:
        [
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0.35,
          0.69,
          0.43,
          0.37,
          0.43,
          0.58,
          0.48,
          0.37,
          0.37,
          0.46,
          0.62,
          0.12,
          0.04,
          0.04,
          0,
          0,
          0,
        ]
      saturday:
        &quietLifts [
          0,
          0,
          0,
          0,
          0,
          0,
          0,
          0.16,
          0.14,
          0.21,
          0.18,
          0.25,
          0.21,
          0.13,
          0.08,
          0.04,
          0.05,
          0.06,
          0,
          0,
          0,
          0,
          0,
          0,
        ]
      winterDesignDay: *quietLifts
      default: 0
    fans:
      weekdays: { until: { 06:00: 0, 22:00: 1, 24:00: 0 } }
      saturday: { until: { 06:00: 0, 18:00: 1, 24:00: 0 } }
      default: 0
    dampers:
      weekdays: { until: { 07:00: 0, 22:00: 1, 24:00: 0 } }
      saturday: { until: { 07:00: 0, 18:00: 1, 24:00: 0 } }
      default: 0
    infiltration: # The fans pressurise the building.
      weekdays: { until: { 06:00: 1, 22:00: 0.25, 24:00: 1 } }
      saturday: &shortDay { until: { 06:00: 1, 18:00: 0.25, 24:00: 1 } }
      winterDesignDay: *shortDay
      default: 1
    heating:
      weekdays: { until: { 06:00: 15.6, 22:00: 21, 24:00: 15.6 } }
      saturday: { until: { 06:00: 15.6, 18:00: 21, 24:00: 15.6 } }
      summerDesignDay: 15.6
      winterDesignDay: 21
      default: 15.6
    cooling:
      weekdays: { until: { 06:00: 26.7, 22:00: 24, 24:00: 26.7 } }
      saturday: { until: { 06:00: 26.7, 18:00: 24, 24:00: 26.7 } }
      winterDesignDay: 26.7
      default: 26.7

  exteriorLights: { power: 14804 }

  zones:
    south1:
      box:
        {
          origin: [0, 0, 0],
          size: &longRoom [49.911, 4.154, 2.7432],
          walls: wall,
          partitions: partition,
          floor: slab,
          south:
            &longFront { windows: { glazing: window, size: [49.9, 1.308], at: [0.005, 1.021] } },
        }
      returnPlenum: plenum1
      internalMass: &longFurniture { construction: furniture, area: 414.7 }
      people: &people { areaPerPerson: 18.58, radiant: 0.3, schedule: occupancy }
      lights:
        &lights {
          powerPerArea: 10.76,
          returnAir: 0.4,
          radiant: 0.4,
          visible: 0.2,
          schedule: lighting,
        }
      equipment: &plugs { powerPerArea: 10.76, radiant: 0.5, schedule: plugs }
      infiltration: ${infiltration}
      thermostat: &thermostat { heating: heating, cooling: cooling }
    north1:
      box:
        {
          origin: [0, 29.12, 0],
          size: *longRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          north: *longFront,
        }
      returnPlenum: plenum1
      internalMass: *longFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    west1:
      box:
        {
          origin: [0, 4.154, 0],
          size: &shortRoom [5.258, 24.966, 2.7432],
          walls: wall,
          partitions: partition,
          floor: slab,
          west:
            &shortFront { windows: { glazing: window, size: [24.96, 1.7436], at: [0.003, 0.8] } },
        }
      returnPlenum: plenum1
      internalMass: &shortFurniture { construction: furniture, area: 262.5 }
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    east1:
      box:
        {
          origin: [44.653, 4.154, 0],
          size: *shortRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          east: *shortFront,
        }
      returnPlenum: plenum1
      internalMass: *shortFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    core1:
      box:
        {
          origin: [5.258, 4.154, 0],
          size: &coreRoom [39.395, 24.966, 2.7432],
          walls: wall,
          partitions: partition,
          floor: slab,
        }
      returnPlenum: plenum1
      internalMass: &coreFurniture { construction: furniture, area: 1967.1 }
      people: *people
      lights: *lights
      equipment:
        plugs: *plugs
        lifts: { power: 32110, radiant: 0.5, schedule: lifts }
      thermostat: *thermostat
    plenum1:
      box:
        {
          origin: [0, 0, 2.7432],
          size: &plenum [49.911, 33.274, 1.2192],
          walls: wall,
          floor: ceiling,
        }
      infiltration: ${infiltration}

    south2:
      box:
        {
          origin: [0, 0, 3.9624],
          size: *longRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          south: *longFront,
        }
      returnPlenum: plenum2
      internalMass: *longFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    north2:
      box:
        {
          origin: [0, 29.12, 3.9624],
          size: *longRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          north: *longFront,
        }
      returnPlenum: plenum2
      internalMass: *longFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    west2:
      box:
        {
          origin: [0, 4.154, 3.9624],
          size: *shortRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          west: *shortFront,
        }
      returnPlenum: plenum2
      internalMass: *shortFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    east2:
      box:
        {
          origin: [44.653, 4.154, 3.9624],
          size: *shortRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          east: *shortFront,
        }
      returnPlenum: plenum2
      internalMass: *shortFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    core2:
      box:
        {
          origin: [5.258, 4.154, 3.9624],
          size: *coreRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
        }
      returnPlenum: plenum2
      internalMass: *coreFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      thermostat: *thermostat
    plenum2:
      box: { origin: [0, 0, 6.7056], size: *plenum, walls: wall, floor: ceiling }
      infiltration: ${infiltration}

    south3:
      box:
        {
          origin: [0, 0, 7.9248],
          size: *longRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          south: *longFront,
        }
      returnPlenum: plenum3
      internalMass: *longFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    north3:
      box:
        {
          origin: [0, 29.12, 7.9248],
          size: *longRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          north: *longFront,
        }
      returnPlenum: plenum3
      internalMass: *longFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    west3:
      box:
        {
          origin: [0, 4.154, 7.9248],
          size: *shortRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          west: *shortFront,
        }
      returnPlenum: plenum3
      internalMass: *shortFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    east3:
      box:
        {
          origin: [44.653, 4.154, 7.9248],
          size: *shortRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
          east: *shortFront,
        }
      returnPlenum: plenum3
      internalMass: *shortFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      infiltration: ${infiltration}
      thermostat: *thermostat
    core3:
      box:
        {
          origin: [5.258, 4.154, 7.9248],
          size: *coreRoom,
          walls: wall,
          partitions: partition,
          floor: slab,
        }
      returnPlenum: plenum3
      internalMass: *coreFurniture
      people: *people
      lights: *lights
      equipment: *plugs
      thermostat: *thermostat
    plenum3:
      box: { origin: [0, 0, 10.668], size: *plenum, walls: wall, floor: ceiling, roof: roof }
      infiltration: ${infiltration}
