# ASHRAE Standard 140-2020, case 670: case 600 with single glazing.
stepwell: 1
extends: 600.yaml

building:
  glazings:
    window: { panes: [clear], gaps: [] }
