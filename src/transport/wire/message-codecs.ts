import { codecOf, loadSchema } from './codec.ts';
import { withOutputShortcuts, withStepShortcuts } from './step-codec.ts';

const schema = loadSchema();
export const requestCodec = withStepShortcuts(codecOf(schema.lookupType('stepwell.v1.Request')));
export const replyCodec = withOutputShortcuts(codecOf(schema.lookupType('stepwell.v1.Reply')));
