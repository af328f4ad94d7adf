import { heatingCoilOf } from '../coils/choose.ts';
import { heatingCoilSchema } from '../coils/schema.ts';
import { defineCoil } from './define-coil.ts';

export default defineCoil('heating', heatingCoilSchema, heatingCoilOf);
