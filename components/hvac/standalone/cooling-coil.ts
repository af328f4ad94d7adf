import { coolingCoilOf } from '../coils/choose.ts';
import { coolingCoilSchema } from '../coils/schema.ts';
import { defineCoil } from './define-coil.ts';

export default defineCoil('cooling', coolingCoilSchema, coolingCoilOf);
