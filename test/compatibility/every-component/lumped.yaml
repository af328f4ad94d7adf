stepwell: 1
extends: moisture.yaml
components:
  envelope: { use: envelope/finite-volume, method: bdf2, initialHumidity: null }
  linings: { use: moisture/penetration-depth, initialHumidity: 0.45 }
  furnishings: { use: moisture/time-constant, zones: { kitchen: { rug: 10, drapery: 5 } } }
  slab: { use: moisture/basement }
