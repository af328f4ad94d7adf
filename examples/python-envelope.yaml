# Case 600 with its envelope swapped for one in Python.
extends: ../scenarios/bestest/600.yaml
components:
  envelope: { use: { command: [python3, -B, ../python/rc_envelope.py] } }
