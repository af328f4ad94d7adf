# ASHRAE Standard 140-2020, case 600: a light room with two large south windows.
# The standard's results need the Denver TMY3 file (725650): name it with --weather.
stepwell: 1
time: { from: 01-01, to: 12-31, step: 10 min }
coupling: { scheme: iterative }
parameters: # Of the opaque faces. The diagnostic cases vary them.
  insideAbsorptance: 0.6
  outsideAbsorptance: 0.6
  insideEmittance: 0.9
  outsideEmittance: 0.9

building:
  site: { terrain: open, groundReflectance: 0.2 }
  materials:
    plasterboard: { conductivity: 0.16, density: 950, specificHeat: 840 }
    quilt: { conductivity: 0.04, density: 12, specificHeat: 840 }
    wood: { conductivity: 0.14, density: 530, specificHeat: 900 }
    timber: { conductivity: 0.14, density: 650, specificHeat: 1200 }
  constructions: # Layers run from the outside in.
    wall:
      layers:
        - { material: wood, thickness: 9 mm }
        - { material: quilt, thickness: 66 mm }
        - { material: plasterboard, thickness: 12 mm }
      outside: &outside
        roughness: rough
        solarAbsorptance: ${outsideAbsorptance}
        emittance: ${outsideEmittance}
      inside: &inside
        roughness: smooth
        solarAbsorptance: ${insideAbsorptance}
        emittance: ${insideEmittance}
    roof:
      layers:
        - { material: wood, thickness: 19 mm }
        - { material: quilt, thickness: 111.8 mm }
        - { material: plasterboard, thickness: 10 mm }
      outside: *outside
      inside: *inside
    floor:
      layers:
        - { resistance: 25.075 }
        - { material: timber, thickness: 25 mm }
      outside: *outside
      inside: *inside
  panes:
    clear:
      thickness: 3.048 mm
      conductivity: 1
      solarTransmittance: 0.834
      solarReflectance: 0.075
      emittance: 0.84
  glazings:
    window: { panes: [clear, clear], gaps: [{ gas: air, width: 12 mm }] }
  zones:
    room:
      box:
        size: [8, 6, 2.7]
        walls: wall
        roof: roof
        floor: { construction: floor, boundary: outdoors, sun: false, wind: false }
        south:
          windows:
            left: { glazing: window, size: [3, 2], at: [0.5, 0.2] }
            right: { glazing: window, size: [3, 2], at: [4.5, 0.2] }
      equipment: { power: 200 W, radiant: 0.6 }
      infiltration: { airChanges: 0.5 }
      thermostat: { heating: 20, cooling: 27 }

components:
  weather: { use: weather/synthetic, climate: denver }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
