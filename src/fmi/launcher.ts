import type { FmuContext } from './feed.ts';
import type { Fmu } from './format/fmu.ts';
import { Fmi2Slave } from './native/fmi2.ts';
import { Fmi3Slave } from './native/fmi3.ts';
import { Library } from './native/library.ts';
import type { Slave } from './native/slave.ts';

/** Makes the native instances of one component, each in place of the last. */
export class Launcher {
  /** While set, what the FMU warns of has been heard before. */
  isMuted = false;
  private readonly wantsEventMode: boolean;
  private readonly context: FmuContext;
  private readonly fmu: Fmu;
  private library: Library | undefined;
  private slave: Slave | undefined;

  constructor(context: FmuContext, fmu: Fmu) {
    const { interface: own } = context.prepared;
    // In event mode an FMU would count on the master to tick its clocks.
    const hasClocks = fmu.description.variables.some(({ type }) => type === 'Clock');
    const { eventMode = !hasClocks } = context.parameters;
    this.wantsEventMode = eventMode && own.hasEventMode && own.kind === 'co-simulation';
    this.context = context;
    this.fmu = fmu;
    this.library = new Library(fmu, own.binary);
  }

  launch(startTime: number, stopTime: number): Slave {
    const { fmu, wantsEventMode } = this;
    const { role, parameters, prepared, warn } = this.context;
    if (this.slave && prepared.interface.isOncePerProcess) this.close();
    this.slave?.close();
    this.library ??= new Library(fmu, prepared.interface.binary);
    return (this.slave = new (fmu.description.version === 2 ? Fmi2Slave : Fmi3Slave)(this.library, {
      role,
      interface: prepared.interface,
      wantsEventMode,
      logging: parameters.logging,
      tolerance: parameters.tolerance ?? (fmu.description.experiment.tolerance || undefined),
      startTime,
      stopTime,
      warn: (message) => void (this.isMuted || warn(message)),
    }));
  }

  close(): void {
    const { slave, library } = this;
    this.slave = this.library = undefined;
    try {
      slave?.close();
    } finally {
      library?.close();
    }
  }
}
