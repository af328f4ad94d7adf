# The sample town house of the TWOZONE manual (LBL-6840): a south and a north zone, a gas furnace,
# open windows, and an evaporative cooler that an air conditioner relieves. The manual's house stands
# in Sacramento; give --weather for that. Try double glazing:
#   stepwell run scenarios/twozone.yaml --set parameters.glassU=3.4
#
# The manual gives areas, U-values, set points and sizes, which are kept. The shape, the layers and
# the air between the zones are chosen here, and the internal loads are simplified. The whole north
# wall is outdoors, the roof is flat, no neighbour casts a shadow, and each zone has half of the
# equipment with a thermostat of its own. So the results are not the manual's.
stepwell: 1
title: TWOZONE town house
parameters:
  glassU: 6.25 # W/(m² K), which is 1.1 Btu/(h ft² °F)
time: { from: 01-01, to: 12-31, step: 15 min }

building:
  site: { terrain: urban, groundTemperature: 16 }
  materials:
    gypsum: { thickness: 13 mm, conductivity: 0.16, density: 800, specificHeat: 1090 }
    timber: { thickness: 20 mm, conductivity: 0.12, density: 600, specificHeat: 1600 }
  constructions: # With films, 0.098, 0.049 and 0.2 Btu/(h ft² °F).
    wall: { layers: [timber, { resistance: 1.4 }, gypsum] }
    roof: { layers: [timber, { resistance: 3.2 }, gypsum] }
    floor: { layers: [{ resistance: 0.55 }, timber] }
    partition: { layers: [gypsum, { resistance: 0.18 }, gypsum] }
    contents: { layers: [timber] }
  glazings:
    glass: { uValue: '${glassU}', solarHeatGain: 0.83 } # A shading coefficient of 0.95.
  schedules:
    heating: { until: { '08:00': 60 degF, '24:00': 68 degF } }
    cooling:
      default: off
      seasons: { summer: { from: 05-01, to: 10-31, default: 78 degF } }
    living: { until: { '08:00': 0.51, '17:00': 0.36, '24:00': 1 } }
  zones:
    south:
      <<: &half
        internalMass: { construction: contents, area: 158 } # Half of 3200 Btu/°F.
        equipment: { power: 525 W, schedule: living, fuel: other }
        infiltration: { airChanges: 1, coefficients: { constant: 0.25, wind: 0.112 } }
        ventilation: { airChanges: 10, coolTo: 76 degF }
        thermostat: { heating: heating, cooling: cooling }
      box:
        <<: &box
          size: [5.07, 5, 5.2]
          walls: wall
          roof: roof
          floor: floor
          partitions: partition
          west: { windows: { glazing: glass, ratio: 0.06 } }
          east: { windows: { glazing: glass, ratio: 0.16 } }
        south: { windows: { glazing: glass, ratio: 0.2 } }
      mixing: { with: north, flow: 0.15 }
    north:
      <<: *half
      box:
        <<: *box
        origin: [0, 5, 0]
        north: { windows: { glazing: glass, ratio: 0.16 } }

components:
  weather: { use: weather/synthetic, climate: denver }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac:
    use: hvac/air-loops
    loops:
      house:
        type: evaporativeCooler
        zones: { south: { flow: 600 cfm }, north: { flow: 600 cfm } }
        cooler: { use: cooler/direct, effectiveness: 0.8, maximumHumidity: 0.65 }
        coolingCoil: { use: coil/dx, capacity: 18000 Btu/h, flow: 600 cfm }
        heatingCoil: { use: coil/gas, efficiency: 0.6 }

record: [zones.temperature, zones.relativeHumidity]
