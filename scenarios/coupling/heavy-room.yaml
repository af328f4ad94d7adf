# The light room with 150 mm of concrete behind the plasterboard. Its air is as quick, so explicit
# coupling is no more stable, but its temperature swings far less.
stepwell: 1
extends: light-room.yaml
title: Heavy room

building:
  constructions:
    light: null
    heavy:
      layers: # wood, glass fibre, concrete, plasterboard
        - { thickness: 9 mm, conductivity: 0.14, density: 530, specificHeat: 900 }
        - { thickness: 66 mm, conductivity: 0.04, density: 12, specificHeat: 840 }
        - { thickness: 150 mm, conductivity: 1.4, density: 2300, specificHeat: 880 }
        - { thickness: 12 mm, conductivity: 0.16, density: 950, specificHeat: 840 }
  zones:
    room:
      box: { walls: heavy, roof: heavy, floor: { construction: heavy } }
