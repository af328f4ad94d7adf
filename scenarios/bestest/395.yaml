# ASHRAE Standard 140-2020, case 395: case 400 with a plain south wall.
stepwell: 1
extends: 400.yaml

building:
  zones:
    room:
      box: { south: null }
