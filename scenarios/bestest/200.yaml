# ASHRAE Standard 140-2020, case 200: case 210 with a low emittance outside too.
stepwell: 1
extends: 210.yaml

parameters: { outsideEmittance: 0.1 }
