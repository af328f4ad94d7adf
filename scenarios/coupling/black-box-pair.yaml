# The stiff pair as two black boxes, which trade a temperature and a heat flow as plain signals and
# tell the master no conductance. Plain iteration is slow at this step, and diverges above 110 s.
# The exact air temperature is 230/11 + 100/11 · exp(−0.011 t/s) °C.
stepwell: 1
title: Black-box pair
time: { duration: 30 min, step: 90 s }
coupling: { tolerance: { temperature: 1e-7 } } # So that short steps show their order.

components:
  air:
    use: equations
    tolerance: 1e-9
    inputs: { heat: { unit: W } }
    states: { T: { start: 30, derivative: heat / 1.5e5 } }
    outputs: { temperature: { unit: degC, value: T, timing: end } }
  wall:
    use: equations
    tolerance: 1e-9
    inputs: { temperature: { unit: degC } }
    states: { T: { start: 20, derivative: 1500 * (temperature - T) / 1.5e6 } }
    outputs: { heat: { unit: W, value: 1500 * (T - temperature) } }

record: [air.temperature]
