/** Curve25519 keys. As text they are base64url, which needs no quotes in a shell or in YAML. */
import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { InputError } from '../component/errors.ts';
import { decodeText } from '../component/text.ts';
import { readUserFile } from '../scenario/files.ts';

const Z85 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';

export interface KeyPair {
  readonly publicKey: string;
  readonly secretKey: string;
}

/** Whether the text is the one spelling of 32 bytes. */
export function isKey(text: string): boolean {
  const bytes = Buffer.from(text, 'base64url');
  return bytes.length === 32 && bytes.toString('base64url') === text;
}

/** A key as ZeroMQ takes it: five digits in base 85 for every four bytes (ZeroMQ RFC 32). */
export function toZ85(key: string): string {
  const bytes = Buffer.from(key, 'base64url');
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const word = bytes.readUInt32BE(offset);
    for (let power = 4; power >= 0; power--) text += Z85[Math.floor(word / 85 ** power) % 85];
  }
  return text;
}

function pairOf(secret: KeyObject): KeyPair {
  const { crv, x, d } = secret.export({ format: 'jwk' });
  if (crv !== 'X25519' || !x || !d) throw new Error('it is a key of another kind.');
  return { publicKey: x, secretKey: d };
}

/** A new pair, with the content of its secret file: X25519 in PKCS #8. */
export function generateKeys(): KeyPair & { readonly pem: string } {
  const { privateKey } = generateKeyPairSync('x25519');
  return {
    ...pairOf(privateKey),
    pem: String(privateKey.export({ type: 'pkcs8', format: 'pem' })),
  };
}

export function readKeyPair(file: string): KeyPair {
  const pem = Buffer.from(readUserFile(file, { file: '--key' }));
  try {
    return pairOf(createPrivateKey(pem));
  } catch {
    const remedy = 'Give the .key file that `stepwell keygen` wrote.';
    throw new InputError(`it holds no secret X25519 key. ${remedy}`, { file });
  }
}

/** The public keys in a file: one a line, where `#` starts a comment. */
export function readPublicKeys(file: string): string[] {
  const remedy = 'Give a .pub file that `stepwell keygen` wrote, or several joined into one.';
  const lines = decodeText(readUserFile(file, { file: '--allow' })).split('\n');
  const keys = lines.flatMap((line, i) => {
    const key = line.replace(/#.*/s, '').trim();
    if (key === '') return [];
    if (isKey(key)) return [key];
    // The line is not shown, as it may be a secret.
    throw new InputError(`this is not a public key. ${remedy}`, { file, line: i + 1 });
  });
  if (keys.length === 0) throw new InputError(`it lists no key. ${remedy}`, { file });
  return keys;
}
