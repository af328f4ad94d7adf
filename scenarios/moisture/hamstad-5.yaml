# HAMSTAD benchmark 5 (Hagentoft 2002): a brick wall with capillary-active insulation inside. In 60
# cold days water gathers behind the insulation, which draws it back towards the room.
stepwell: 1
extends: one-wall.yaml
title: HAMSTAD benchmark 5
time: { duration: 60 d }

building:
  materials:
    brick: { conductivity: 0.682, density: 1600, specificHeat: 1000, moisture: brick }
    mortar: { conductivity: 0.6, density: 230, specificHeat: 920, moisture: mortar }
    insulation:
      { conductivity: 0.06, density: 212, specificHeat: 1000, moisture: capillaryInsulation }
  constructions:
    wall:
      layers:
        - { material: brick, thickness: 365 mm }
        - { material: mortar, thickness: 15 mm }
        - { material: insulation, thickness: 40 mm }

components:
  envelope:
    meshRefinement: 4
    initialTemperature: 25
    initialHumidity: 0.6
    vapourCoefficients: { inside: 5.8823e-8, outside: 1.8382e-7 }
