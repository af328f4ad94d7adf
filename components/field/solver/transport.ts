/**
 * The flux of Scharfetter and Gummel (1969), which is exact in one dimension and gives no negative
 * value. With the flow Q from i to j and the conductance g, it is
 *
 *     carried(g, Q)·φᵢ − carried(g, −Q)·φⱼ
 */
export function carried(conductance: number, flow: number): number {
  const peclet = flow / conductance;
  return Math.abs(peclet) < 1e-8 ? conductance + flow / 2 : -flow / Math.expm1(-peclet);
}
