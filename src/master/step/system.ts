import type { ScenarioSettings } from '../../scenario/schema.ts';
import type { WarningLog } from '../accounts/warnings.ts';
import type { CarriedState } from '../network/carried.ts';
import type { ConnectedMember, Member, PortAddress } from '../network/member.ts';
import type { Network } from '../network/network.ts';
import type { Timing } from '../network/ticks.ts';
import type { Coupling, Scheme } from '../schemes/scheme.ts';

/** Components that are wired and bound to a scheme: all that a step needs. */
export interface CoupledSystem {
  readonly settings: ScenarioSettings;
  readonly network: Network;
  readonly timing: Timing;
  readonly scheme: Scheme;
  readonly coupling: Coupling;
  /** A member that cannot vary its step, if there is one. */
  readonly rigid: Member | undefined;
  /** A member that cannot take a step again shorter, if there is one. */
  readonly unfitToRetry: Member | undefined;
  /** The ports on which adaptive steps measure the error. */
  readonly states: readonly PortAddress<ConnectedMember>[];
  readonly carried: CarriedState;
  readonly warnings: WarningLog;
}
