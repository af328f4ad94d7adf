# ASHRAE Standard 140-2020, case 195: case 200 with a plain south wall.
stepwell: 1
extends: 200.yaml

building:
  zones:
    room:
      box: { south: null }
