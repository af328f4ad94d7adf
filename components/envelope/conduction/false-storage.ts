import { ledger, type PortSpec } from '../../../src/component/index.ts';

/** For a method whose faces take in heat that is not in its walls' temperatures. */
export function falseStoragePorts(): { methodHeat: PortSpec<Float64Array> } {
  return { methodHeat: ledger('heat', 'W', { inflows: [], storage: ['falseStorage'] }) };
}
