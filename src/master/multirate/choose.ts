/** Checks each member's step against what it can take, and gives it a stand-in if that is its own. */
import { InputError } from '../../component/errors.ts';
import type { Keeper } from '../network/carried.ts';
import type { Member } from '../network/member.ts';
import { isWhole, type Timing } from '../network/ticks.ts';
import { LongerStep } from './longer-step.ts';
import { ShorterStep } from './shorter-step.ts';

type Refuse = (rule: string) => never;

export function isRigid({ instance }: Member): boolean {
  const { canVaryStep, fixedStep } = instance.description.traits;
  return !canVaryStep || fixedStep !== undefined;
}

function checkStep(member: Member, ticks: number, timing: Timing, refuse: Refuse): void {
  const { fixedStep, largestStep = Infinity } = member.instance.description.traits;
  const seconds = ticks / timing.ticksPerSecond;
  const own = `or set components.${member.role}.step`;
  if (fixedStep !== undefined && Math.round(fixedStep * timing.ticksPerSecond) !== ticks) {
    refuse(
      `takes only steps of ${fixedStep} s, not ${seconds} s. Use --step ${fixedStep}s, ${own}`,
    );
  }
  if (seconds > largestStep) {
    refuse(`takes steps of at most ${largestStep} s, not ${seconds} s. Use a shorter one, ${own}`);
  }
  if (isRigid(member) && timing.durationTicks % ticks !== 0) {
    refuse(`cannot vary its step, so the period must be a whole number of steps of ${seconds} s`);
  }
}

function checkLongerStep({ instance }: Member, refuse: Refuse): void {
  const { ports, traits } = instance.description;
  const remedy = 'so its step cannot be longer than time.step';
  const stage = ports.find((port) => port.stage !== undefined)?.stage;
  if (stage !== undefined) refuse(`has the stage "${stage}", which every step needs, ${remedy}`);
  if (!traits.canRepeat && ports.some(({ kind }) => kind === 'store')) {
    refuse(`is a store that cannot repeat a step, ${remedy}`);
  }
}

/** `mayRepeat` says whether the scenario could have a coupling step taken again. */
export function withOwnStep(
  member: Member,
  ownSeconds: number | undefined,
  { timing, mayRepeat, keeper }: { timing: Timing; mayRepeat: boolean; keeper: Keeper },
): Member {
  const { stepTicks, ticksPerSecond } = timing;
  const ticks = ownSeconds === undefined ? stepTicks : Math.round(ownSeconds * ticksPerSecond);
  const refuse: Refuse = (rule) => {
    const path = ownSeconds === undefined ? ['time', 'step'] : ['components', member.role, 'step'];
    throw new InputError(`${member.role} ${rule}.`, { path });
  };
  const stepSeconds = stepTicks / ticksPerSecond;
  if (!isWhole(Math.max(ticks / stepTicks, stepTicks / ticks))) {
    const rule = `a multiple or a whole fraction of the coupling step of ${stepSeconds} s`;
    refuse(`has a step of ${ownSeconds} s, which must be ${rule}`);
  }
  checkStep(member, ticks, timing, refuse);
  if (ticks === stepTicks) return member;
  if (ticks > stepTicks) checkLongerStep(member, refuse);
  const setup = { member, ticks, ticksPerSecond, keeper };
  const standIn =
    ticks > stepTicks
      ? new LongerStep(setup)
      : new ShorterStep(setup, {
          canRepeat: mayRepeat && member.instance.description.traits.canSerialize,
          fixedStep: isRigid(member) ? stepSeconds : undefined,
        });
  return { ...member, instance: standIn, runner: standIn };
}
