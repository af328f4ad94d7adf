# ASHRAE Standard 140-2020, case 290: case 270 with an overhang along the south wall.
stepwell: 1
extends: 270.yaml

building:
  shades:
    overhang:
      vertices: [[0, 0, 2.7], [0, -1, 2.7], [8, -1, 2.7], [8, 0, 2.7]]
