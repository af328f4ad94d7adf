import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError, messageOf } from '../../component/errors.ts';
import { generateKeys } from '../../transport/keys.ts';
import { print, printable } from '../output/terminal.ts';

const OWNER_ONLY = 0o600;

/** `stepwell keygen`: writes NAME.key and NAME.pub, and replaces neither. */
export function keygenAction(name: string): void {
  const [secretFile, publicFile] = [`${name}.key`, `${name}.pub`];
  const present = [secretFile, publicFile].find((file) => existsSync(file));
  if (present) throw new InputError('it exists already. Choose another name.', { file: present });
  const { pem, publicKey } = generateKeys();
  const comment = printable(basename(name).replaceAll('\n', ' '));
  try {
    mkdirSync(dirname(secretFile), { recursive: true });
    writeFileSync(secretFile, pem, { flag: 'wx', mode: OWNER_ONLY });
    writeFileSync(publicFile, `${publicKey} # ${comment}\n`, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`cannot write the keys: ${messageOf(error)}. Choose another place.`);
  }
  print(`The secret key is in ${secretFile}. Keep it on this machine.`);
  print(`The public key is in ${publicFile}: ${publicKey}`);
}
