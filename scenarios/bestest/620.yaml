# ASHRAE Standard 140-2020, case 620: case 600 with its windows in the east and west walls.
stepwell: 1
extends: 600.yaml

building:
  zones:
    room:
      box:
        south: null
        east: &glazed
          windows: { glazing: window, size: [3, 2], at: [1.5, 0.2] }
        west: *glazed
