# ASHRAE Standard 140-2020, case 215: case 220 with a low emittance outside.
stepwell: 1
extends: 220.yaml

parameters: { outsideEmittance: 0.1 }
