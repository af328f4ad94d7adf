stepwell: 1
time: { from: 01-01, to: 01-01, step: 30 min, reportStep: 2 h, warmup: { maxRepeats: 1 } }
components:
  weather: { use: weather/wth, file: day.wth }
  sensor: { use: replay, file: day.csv, rows: instants }
  controller: { use: control/pi, setPoint: 20, gain: 0.1, integralTime: 1 h }
  nodes:
    use: control/contam
    days:
      shift: { ramps: { '00:00': 0, '12:00': 1, '24:00': 0 } }
    signals:
      demand: { type: week, days: [shift] }
      smooth: { type: lag, input: demand, rising: 1 h, falling: 2 h }
      mean: { type: runningAverage, input: smooth, span: 2 h }
      loop: { type: proportionalIntegral, input: mean, gain: 0.5, integralGain: 1e-4 }
      held: { type: hysteresis, input: demand, slack: 0.1, slope: 1 }
      sum: { type: integral, inputs: [mean, demand] }
      late: { type: delay, input: held, rising: shift, falling: shift }
      brief: { type: runningAverage, input: loop, span: 1 h }
record: [controller.command, nodes.*]
