# ASHRAE Standard 140-2020, case 800: case 430 with heavy walls and a heavy floor.
stepwell: 1
extends: 430.yaml

building:
  materials:
    block: { conductivity: 0.51, density: 1400, specificHeat: 1000 }
    foam: { conductivity: 0.04, density: 10, specificHeat: 1400 }
    concrete: { conductivity: 1.13, density: 1400, specificHeat: 1000 }
  constructions:
    wall:
      layers:
        - { material: wood, thickness: 9 mm }
        - { material: foam, thickness: 61.5 mm }
        - { material: block, thickness: 100 mm }
    floor:
      layers:
        - { resistance: 25.175 }
        - { material: concrete, thickness: 80 mm }
