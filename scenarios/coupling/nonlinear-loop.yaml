# A fan and a duct with no storage between them: an algebraic loop. The fan starts from rest, runs
# up over ten minutes and then holds its speed n. The exact flow is n · √1.5 kg/s.
# Each plain pass triples the error, so only an accelerated `iterative` finds it.
stepwell: 1
title: Fan and duct
time: { duration: 20 min, step: 30 s }

components:
  duct:
    use: equations
    inputs: { pressure: { unit: Pa } }
    outputs:
      flow: { unit: kg/s, value: sign(pressure) * sqrt(abs(pressure) / 100), timing: end }
  fan:
    use: equations
    inputs: { flow: { unit: kg/s } }
    variables: { n: 'min(time / 600, 1)' }
    outputs:
      pressure: { unit: Pa, value: 600 * n^2 - 300 * flow * abs(flow), timing: end }

record: [duct.flow]
