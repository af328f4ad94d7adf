# ASHRAE Standard 140-2020, case 920: case 900 with its windows in the east and west walls.
stepwell: 1
extends: 900.yaml

building:
  zones:
    room:
      box:
        south: null
        east: &glazed
          windows: { glazing: window, size: [3, 2], at: [1.5, 0.2] }
        west: *glazed
