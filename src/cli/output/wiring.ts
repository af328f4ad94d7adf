/** A scenario's ports, links and order as text for the terminal. */
import type { PortDescription } from '../../component/contract.ts';
import type { Assembly } from '../../master/plan/assemble.ts';
import { addressText, placeOf, type ConnectedMember } from '../../master/network/member.ts';
import { Sampler } from '../../master/accounts/sampler.ts';
import { formatTable } from './terminal.ts';

const LABELS_SHOWN = 3;

function formatLabels({ labels }: PortDescription): string {
  if (labels.length === 0 || labels[0] === '') return '';
  const more = labels.length > LABELS_SHOWN ? `, … ${labels.length} in all` : '';
  return `[${labels.slice(0, LABELS_SHOWN).join(', ')}${more}]`;
}

function formatSupply(
  { network, settings }: Assembly,
  member: ConnectedMember,
  port: PortDescription,
): string {
  const links = network.links.filter(
    (link) => link.consumer.member === member && link.input === port,
  );
  const names = links.map((link) => {
    const lag = link.kind === 'signal' && network.feedback.includes(link) ? ' (feedback)' : '';
    return addressText(link.producer.member.role, link.output.name) + lag;
  });
  if (names.length > 0) return `${links[0].kind === 'signal' ? '<-' : '<->'} ${names.join(', ')}`;
  if (port.kind !== 'input' && port.kind !== 'exchanger') return '';
  if (port.labels.length === 0) return '';
  const { inputOffset, size } = placeOf(member, port);
  const values = [...member.inputs.subarray(inputOffset, inputOffset + size)];
  const address = addressText(member.role, port.name);
  const isConnected = settings.connections.some(({ to }) => to.split('[')[0] === address);
  if (!isConnected) return `optional; unwired, ${port.otherwise ?? `it is ${values[0]}`}`;
  const constants = values.filter((value) => value !== port.default);
  if (constants.length === 0) return `= ${values[0]}`;
  const rest = constants.length < size ? `; elsewhere ${port.otherwise ?? port.default}` : '';
  return `= ${[...new Set(constants)].slice(0, LABELS_SHOWN).join(', ')}${rest}`;
}

function formatMember(assembly: Assembly, member: ConnectedMember): string {
  const { role, implementation, host, layout } = member;
  const rows = layout.places.map(({ port }) => [
    port.kind,
    port.name + formatLabels(port),
    port.potentialUnit ? `${port.unit} at ${port.potentialUnit}` : port.unit,
    formatSupply(assembly, member, port),
  ]);
  return `${role}: ${implementation.name} ${implementation.version}, in ${host.address}\n${formatTable(rows)}`;
}

export function formatWiring(assembly: Assembly): string {
  const { network, scheme, timing, settings } = assembly;
  const steps = Math.ceil(timing.durationTicks / timing.stepTicks);
  const order = network.waves.map(({ tasks }, i) => [
    `${i + 1}.`,
    tasks.map(({ name }) => name).join(', '),
  ]);
  const { columns } = new Sampler(network.members, settings.record);
  return [
    ...network.members.map((member) => formatMember(assembly, member)),
    `The order of a step:\n${formatTable(order)}`,
    `${steps} steps of ${settings.time.step} s under ${scheme.name}, recording ${columns.length} columns.`,
  ].join('\n\n');
}
