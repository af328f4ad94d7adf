# ASHRAE Standard 140-2020, case 250: case 220 with a dark outside.
stepwell: 1
extends: 220.yaml

parameters: { outsideAbsorptance: 0.9 }
