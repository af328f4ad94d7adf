/** Every entry point imports this, so that the user's code can import the Stepwell that runs it. */
import { lendLibrary } from '../scenario/user-module.ts';

lendLibrary(() => import('./library.ts'));
