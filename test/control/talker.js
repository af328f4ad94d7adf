import { defineComponent, output } from 'stepwell/component';

/** Prints as it is set up, and in each step more than a pipe holds. */
export default defineComponent({
  name: 'test/talker',
  ports: () => ({ said: output('1') }),
  create() {
    console.log('Ready');
    return { step: () => console.log('.'.repeat(100_000)) };
  },
});
