# The bungalow with thermal walls, and the cheaper models of moisture in their place.
stepwell: 1
extends: bungalow.yaml
title: Bungalow with lumped moisture storage

components:
  envelope: { use: envelope/finite-volume, initialHumidity: null, profiles: null }
  linings: { use: moisture/penetration-depth, initialHumidity: 0.45 }
  furnishings:
    use: moisture/time-constant
    zones: { sensible: { rug: 40, drapery: 15 } }
    initialHumidity: 0.45
  slab: { use: moisture/basement }

record: [zones.relativeHumidity, condensation.condensate, furnishings.storedWater]
