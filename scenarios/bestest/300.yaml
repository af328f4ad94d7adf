# ASHRAE Standard 140-2020, case 300: case 270 with its windows in the east and west walls.
stepwell: 1
extends: 270.yaml

building:
  zones:
    room:
      box:
        south: null
        east: &glazed
          windows: { glazing: window, size: [3, 2], at: [1.5, 0.2] }
        west: *glazed
