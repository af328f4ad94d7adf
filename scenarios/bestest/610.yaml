# ASHRAE Standard 140-2020, case 610: case 600 with an overhang along the south wall.
stepwell: 1
extends: 600.yaml

building:
  shades:
    overhang:
      vertices: [[0, 0, 2.7], [0, -1, 2.7], [8, -1, 2.7], [8, 0, 2.7]]
