# The ground floor of a twin house of IEA Annex 58, at Holzkirchen (Strachan, Svehla, Heusler and
# Kersken, 2016). The figures are taken from three public models: of IDEAS, of Bontemps, and of
# Ghiaus and Ahmad. None is fitted to the measurements, which twin-houses.suite.ts supplies.
#
# Rooms have their inside sizes, but some grow by half a partition so that the boxes touch.
stepwell: 1
title: Twin house
parameters:
  shutters: 1 # The schedule of the south shutters.
  airFlow: 0.0372 # kg/s: 120 m³/h at 18 °C and 690 m.
  exhaustFlow: 0.0186
time: { from: 08-21, to: 09-30, step: 10 min }

building:
  site: { groundReflectance: 0.23 }
  materials:
    render: { thickness: 10 mm, conductivity: 0.8, density: 1200, specificHeat: 1000 }
    plaster: { thickness: 10 mm, conductivity: 1, density: 1200, specificHeat: 1000 }
    oldRender: { thickness: 30 mm, conductivity: 1, density: 1200, specificHeat: 1000 }
    gypsum: { thickness: 10 mm, conductivity: 0.35, density: 1200, specificHeat: 1000 }
    brick: { thickness: 300 mm, conductivity: 0.22, density: 800, specificHeat: 1000 }
    block: { conductivity: 0.331, density: 1000, specificHeat: 1000 }
    foam: { thickness: 120 mm, conductivity: 0.035, density: 80, specificHeat: 840 }
    screed: { conductivity: 1.4, density: 2000, specificHeat: 1000 }
    concrete: { thickness: 220 mm, conductivity: 2, density: 2400, specificHeat: 1000 }
  constructions:
    wall:
      <<: &outer { outside: { solarAbsorptance: 0.23 }, inside: &white { solarAbsorptance: 0.17 } }
      layers: [render, foam, oldRender, brick, plaster]
    parapet:
      <<: *outer
      layers: [render, foam, oldRender, { material: brick, thickness: 200 mm }, plaster]
    eastWall:
      <<: *outer
      layers:
        [
          render,
          { material: foam, thickness: 80 mm, conductivity: 0.022 },
          oldRender,
          brick,
          plaster,
        ]
    westWall:
      <<: *outer
      layers:
        [
          render,
          { material: foam, thickness: 80 mm, conductivity: 0.036 },
          oldRender,
          brick,
          plaster,
        ]
    livingWestWall: # The mean of 0.04 over 4.67 m and 0.036 over the rest.
      <<: *outer
      layers:
        [
          render,
          { material: foam, thickness: 80 mm, conductivity: 0.0389 },
          oldRender,
          brick,
          plaster,
        ]
    thick:
      <<: &inner { outside: *white, inside: *white }
      layers: [gypsum, { material: block, thickness: 240 mm }, gypsum]
    thin:
      <<: *inner
      layers: [gypsum, { material: block, thickness: 115 mm }, gypsum]
    ceiling:
      <<: *inner
      layers:
        - { material: screed, thickness: 40 mm }
        - { material: foam, thickness: 40 mm, conductivity: 0.04 }
        - concrete
        - plaster
        - { material: foam, thickness: 100 mm }
    floor:
      inside: &dark { solarAbsorptance: 0.6 }
      layers:
        - { material: concrete, conductivity: 2.1 }
        - { material: foam, thickness: 29 mm, conductivity: 0.06 }
        - { material: foam, thickness: 30 mm, conductivity: 0.025 }
        - { material: foam, thickness: 33 mm, conductivity: 0.023 }
        - { material: screed, thickness: 65 mm }
    door:
      outside: *dark
      inside: *dark
      layers: [{ thickness: 40 mm, conductivity: 0.131, density: 600, specificHeat: 1000 }]
    bare: { layers: [{ resistance: 0.01 }] }
  glazings:
    double: # The gap holds 90 % argon, taken as pure.
      panes:
        - { thickness: 4 mm, solarTransmittance: 0.842, solarReflectance: 0.076, emittance: 0.837 }
        - thickness: 4 mm
          solarTransmittance: 0.588
          solarReflectance: { front: 0.312, back: 0.246 }
          emittance: { front: 0.037, back: 0.837 }
      gaps: [{ width: 16 mm, gas: argon }]
  schedules:
    shutters: '${shutters}'
  zones:
    living:
      box:
        <<: &room { walls: wall, partitions: thin, floor: floor, roof: ceiling }
        size: [5.2, 6.46, 2.495]
        partitions: thick
        west:
          construction: livingWestWall
          windows: # Sizes are of the glass. Frames have U = 1.0 with films of 0.17 m² K/W.
            <<: &window
              glazing: double
              size: [0.991, 1.301]
              reveal: 0.16
              frame: { width: 0.12, conductance: 1.205, solarAbsorptance: 0.23 }
            reveal: 0.12
        south:
          windows:
            B:
              <<: *window
              size: [0.866, 2.126]
              at: [0.3, 0.15]
              blind: &shutter
                side: outside
                solarTransmittance: 0
                solarReflectance: 0.68
                deployed: { schedule: shutters }
            C:
              <<: *window
              size: [3.119, 1.319]
              at: [1.7, 0.96]
              frame: { width: 0.11, conductance: 1.205, solarAbsorptance: 0.23 }
              blind: *shutter
          doors: { construction: parapet, size: [3.34, 0.8], at: [1.59, 0.02] }
      thermostat: {}
    kitchen:
      box:
        <<: *room
        origin: [0, 6.46, 0]
        size: [2.905, 2.62, 2.495]
        west: { construction: westWall, windows: { <<: *window, reveal: 0.12 } }
        south:
          {
            boundary: living,
            construction: thick,
            doors: &door { construction: door, size: [0.935, 1.98] },
          }
      thermostat: {}
    lobby:
      box:
        <<: *room
        origin: [2.905, 6.46, 0]
        size: [2.295, 2.62, 2.495]
        north: { doors: { construction: door, size: [0.995, 2.025] } }
        south: { boundary: living, construction: thick, doors: *door }
        east: thick
      thermostat: {}
    northBedroom:
      box:
        <<: *room
        origin: [5.2, 6.2, 0]
        size: [3.88, 2.88, 2.495]
        north: { windows: *window }
        east: eastWall
      thermostat: {}
    corridor:
      box:
        <<: *room
        origin: [5.2, 2.88, 0]
        size: [1.725, 3.32, 2.495]
        west: { boundary: living, construction: thick, doors: *door }
        east: { boundary: bath, construction: thin, doors: *door }
        south: { boundary: southBedroom, construction: thin, doors: *door }
        north: { boundary: northBedroom, construction: thin, doors: *door }
    bath:
      box:
        <<: *room
        origin: [6.925, 2.88, 0]
        size: [2.155, 3.32, 2.495]
        east: { construction: eastWall, windows: *window }
      thermostat: {}
    southBedroom:
      box:
        <<: *room
        origin: [5.2, 0, 0]
        size: [3.88, 2.88, 2.495]
        south: { windows: { <<: *window, blind: *shutter } }
        east: eastWall
      thermostat: {}
    attic: # This and the cellar are held at their measured temperatures.
      box:
        origin: [0, 0, 2.495]
        size: [9.08, 9.08, 2]
        walls: &shell { construction: bare, boundary: adiabatic }
        roof: *shell
      thermostat: {}
    cellar:
      box: { origin: [0, 0, -2], size: [9.08, 9.08, 2], walls: *shell, floor: *shell }
      thermostat: {}
  leakage:
    blowerDoor: { flow: 325 m3/h } # 1.6 air changes an hour.
    types:
      masonry: { appliesTo: [ceiling, floor, thick, thin], areaPerArea: 0 }
    openings:
      living: { in: corridor/west-living/door, dischargeCoefficient: 0.78 }
      bath: { in: corridor/east-bath/door, dischargeCoefficient: 0.78 }
      southBedroom: { in: corridor/south-southBedroom/door, dischargeCoefficient: 0.78 }

components:
  weather: { use: weather/epw, file: weather.epw }
  measured: { use: replay, file: measured.csv }
  envelope: { use: envelope/finite-volume }
  airflow:
    use: airflow/network
    paths:
      supply:
        { from: outdoors, to: living, element: { type: constantFlow, massFlow: '${airFlow}' } }
      bathExhaust:
        &exhaust {
          from: bath,
          to: outdoors,
          element: { type: constantFlow, massFlow: '${exhaustFlow}' },
        }
      bedroomExhaust: { <<: *exhaust, from: southBedroom }
  zones: { use: zones/well-mixed, initialTemperature: 30 }
  hvac: { use: hvac/ideal } # Adds what the measured heat lacks while a set point holds.
  heaters: # 30 % radiant. The supply air comes in as outdoor air, and is warmed here.
    use: equations
    inputs:
      outdoor: { unit: degC, from: outdoorTemperature }
      supply: { unit: degC, from: supplyAir }
      duct: { unit: W, from: kitchenDuct }
      living: { unit: W, from: heater, label: living }
      kitchen: { unit: W, from: heater, label: kitchen }
      lobby: { unit: W, from: heater, label: lobby }
      north: { unit: W, from: heater, label: northBedroom }
      bath: { unit: W, from: heater, label: bath }
      south: { unit: W, from: heater, label: southBedroom }
    variables: { airFlow: '${airFlow}' }
    exchangers:
      livingAir:
        {
          junction: zoneHeat,
          label: living,
          flow: 0.7 * living + airFlow * 1020 * (supply - outdoor),
        }
      kitchenAir: { junction: zoneHeat, label: kitchen, flow: 0.7 * kitchen + duct }
      lobbyAir: { junction: zoneHeat, label: lobby, flow: 0.7 * lobby }
      northAir: { junction: zoneHeat, label: northBedroom, flow: 0.7 * north }
      bathAir: { junction: zoneHeat, label: bath, flow: 0.7 * bath }
      southAir: { junction: zoneHeat, label: southBedroom, flow: 0.7 * south }
    outputs:
      radiantGain:
        unit: W
        value:
          living: 0.3 * living
          kitchen: 0.3 * kitchen
          lobby: 0.3 * lobby
          northBedroom: 0.3 * north
          bath: 0.3 * bath
          southBedroom: 0.3 * south
  bridges: # W/K. The second term towards the outdoors is for the edges of the glass.
    use: equations
    inputs:
      outdoor: { unit: degC, from: outdoorTemperature }
      attic: { unit: degC, from: heatingSetPoint, label: attic }
      cellar: { unit: degC, from: heatingSetPoint, label: cellar }
    exchangers:
      living:
        junction: zoneHeat
        label: living
        flow: (4.38 + 0.05 * 25.06) * (outdoor - living) + 2.25 * (attic - living) + 3.95 * (cellar - living)
      kitchen:
        junction: zoneHeat
        label: kitchen
        flow: (1.75 + 0.05 * 4.62) * (outdoor - kitchen) + 1.17 * (attic - kitchen) + 1.94 * (cellar - kitchen)
      lobby:
        junction: zoneHeat
        label: lobby
        flow: 0.87 * (outdoor - lobby) + 1.14 * (attic - lobby) + 2.12 * (cellar - lobby)
      north:
        junction: zoneHeat
        label: northBedroom
        flow: (2.02 + 0.05 * 4.62) * (outdoor - north) + 1.46 * (attic - north) + 2.49 * (cellar - north)
      corridor:
        junction: zoneHeat
        label: corridor
        flow: 0.87 * (attic - corridor) + 1.6 * (cellar - corridor)
      bath:
        junction: zoneHeat
        label: bath
        flow: (1 + 0.05 * 4.62) * (outdoor - bath) + 0.81 * (attic - bath) + 1.51 * (cellar - bath)
      south:
        junction: zoneHeat
        label: southBedroom
        flow: (1.97 + 0.05 * 4.62) * (outdoor - south) + 1.41 * (attic - south) + 2.38 * (cellar - south)

record: [zones.temperature, hvac.heating, hvac.cooling]
