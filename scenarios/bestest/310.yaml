# ASHRAE Standard 140-2020, case 310: case 300 with an overhang and fins at each window.
stepwell: 1
extends: 300.yaml

building:
  zones:
    room:
      box:
        east: &shaded
          windows:
            overhang: { depth: 1, above: 0.5 }
            fins: { depth: 1, above: 0.5, below: 0.2 }
        west: *shaded
