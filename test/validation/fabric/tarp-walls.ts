import { slab } from '../../components/envelope/lone-wall.ts';

/** The layers of one of TARP's sample constructions, from the outside in. */
export function layersOf(wall) {
  return wall.layers_outside_to_inside.map((layer) =>
    layer.R_m2K_W === undefined
      ? slab(layer.thickness_m, layer.k_W_mK, layer.rho_kg_m3, layer.cp_J_kgK)
      : { resistance: layer.R_m2K_W, heatCapacity: 0 },
  );
}
