/** Takes a step at the loop temperature at which the ground gives the loop `heat`, W. */
export function drawHeat(subject, heat, seconds) {
  const { potential, flow, conductance } = subject.ports.loopHeat;
  subject.attempt(seconds);
  potential[0] += (flow[0] - heat) / conductance[0];
  subject.advance(seconds);
}
