# One heated and cooled room. `stepwell describe` shows its wiring, and `stepwell components` lists
# what can take each role.
stepwell: 1
title: One room
time: { from: 01-01, to: 12-31, step: 10 min }
coupling: { scheme: iterative }

building:
  materials:
    brick: { thickness: 100 mm, conductivity: 0.8, density: 1900, specificHeat: 840 }
    wool: { thickness: 120 mm, conductivity: 0.04, density: 30, specificHeat: 1000 }
    concrete: { thickness: 100 mm, conductivity: 1.4, density: 2200, specificHeat: 880 }
  constructions: # Layers run from the outside in.
    wall: { layers: [brick, wool, concrete] }
    deck: { layers: [wool, concrete] }
  glazings:
    double: { uValue: 1.8, solarHeatGain: 0.6 }
  zones:
    room:
      box:
        size: [6, 5, 2.7]
        walls: wall
        roof: deck
        floor: deck
        south: { windows: { glazing: double, ratio: 0.4 } }
      equipment: { power: 200 W }
      infiltration: { airChanges: 0.5 }
      thermostat: { heating: 20, cooling: 26 }

components:
  # For real weather: { use: weather/epw, file: your-town.epw }
  weather: { use: weather/synthetic, climate: denver }
  gains: { use: gains/scheduled }
  envelope: { use: envelope/finite-volume }
  airflow: { use: airflow/scheduled }
  zones: { use: zones/well-mixed }
  hvac: { use: hvac/ideal }
