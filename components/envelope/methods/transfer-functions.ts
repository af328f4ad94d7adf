import { defineEnvelope } from '../component.ts';
import { falseStoragePorts } from '../conduction/false-storage.ts';
import { ModalWalls } from '../conduction/modal-walls.ts';
import { modesOf } from '../conduction/modes.ts';

export default defineEnvelope({
  name: 'envelope/transfer-functions',
  summary: 'As envelope/finite-volume, with walls by conduction transfer functions',
  parameters: {},
  ports: falseStoragePorts,
  conduction(context, faces) {
    const { opaque } = context.prepared.walls;
    const constructions = new Set(opaque.map((wall) => wall.construction));
    const modes = new Map([...constructions].map((it) => [it, modesOf(it.layers)]));
    const walls = opaque.map(({ index, area, construction }) => ({
      index,
      area,
      modes: modes.get(construction)!,
    }));
    return [new ModalWalls(context, faces, walls, context.ports.methodHeat)];
  },
});
