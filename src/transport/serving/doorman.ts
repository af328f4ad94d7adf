import { Context, Reply } from 'zeromq';

/** Where ZeroMQ asks whether to admit a peer (ZAP, ZeroMQ RFC 27). */
const ZAP_ENDPOINT = 'inproc://zeromq.zap.01';

type AdmissionListener = (isAdmitted: boolean, peer: { address: string; key: string }) => void;

/**
 * Admits only the listed public keys to the CURVE sockets of its context. Without it, they would
 * admit anyone who knows their public key.
 */
export class Doorman {
  readonly context = new Context({ blocky: false });
  private readonly socket = new Reply({ context: this.context, linger: 0 });

  static async open(allowed: readonly string[], listener: AdmissionListener): Promise<Doorman> {
    const doorman = new Doorman();
    await doorman.socket.bind(ZAP_ENDPOINT);
    void doorman.answer(new Set(allowed), listener);
    return doorman;
  }

  close(): void {
    this.socket.close();
  }

  private async answer(allowed: ReadonlySet<string>, listener: AdmissionListener): Promise<void> {
    for await (const [version, request, , address, , mechanism, credentials] of this.socket) {
      const key = String(mechanism) === 'CURVE' ? credentials.toString('base64url') : '';
      const isAdmitted = allowed.has(key);
      listener(isAdmitted, { address: String(address), key });
      if (this.socket.closed) return;
      await this.socket.send([version, request, isAdmitted ? '200' : '400', '', '', '']);
    }
  }
}
