# ASHRAE Standard 140-2020, case 680: case 600 with more insulation.
stepwell: 1
extends: 600.yaml

building:
  materials:
    foam: { conductivity: 0.04, density: 10, specificHeat: 1400 }
  constructions:
    wall:
      layers:
        - { material: wood, thickness: 9 mm }
        - { material: foam, thickness: 250 mm }
        - { material: plasterboard, thickness: 12 mm }
    roof:
      layers:
        - { material: wood, thickness: 19 mm }
        - { material: quilt, thickness: 400 mm }
        - { material: plasterboard, thickness: 10 mm }
