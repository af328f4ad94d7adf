/** The period and the step of a system. */
import { DEFAULT_SECONDS, DEFAULT_STEPS } from '../fmi/importer.ts';
import { childElementOf, type XmlElement } from '../fmi/format/xml.ts';
import type { SspElement } from './structure.ts';
import { numberAt } from './transformation.ts';

export function descendant(element: XmlElement | undefined, tag: string): XmlElement | undefined {
  if (!element || element.tag === tag) return element;
  return element.children.map((child) => descendant(child, tag)).find(Boolean);
}

function numberOf(xml: XmlElement | undefined, key: string): number | undefined {
  const text = xml?.attributes[key];
  return xml && text ? numberAt(xml, text) : undefined;
}

/** SSP has no step, so it is that of a tool's annotation, or else the FMUs' shortest. */
export function experimentOf(
  root: XmlElement,
  components: readonly SspElement[],
): { startTime: number; duration: number; step: number } {
  const xml = childElementOf(root, 'DefaultExperiment');
  const own = components.map(({ fmu }) => fmu?.description?.experiment ?? {});
  const startTime = numberOf(xml, 'startTime') ?? 0;
  const stated = (numberOf(xml, 'stopTime') ?? startTime) - startTime;
  const longest = Math.max(...own.map((it) => (it.stopTime ?? 0) - (it.startTime ?? 0)));
  const duration = [stated, longest].find((it) => it > 0 && it < Infinity) ?? DEFAULT_SECONDS;
  const steps = [
    numberOf(descendant(root, 'FixedStepAlgorithm'), 'baseStepSize'),
    numberOf(descendant(root, 'FixedStepMaster'), 'stepSize'),
    Math.min(...own.map(({ stepSize }) => stepSize || Infinity)),
  ];
  const step = steps.find((it = 0) => it > 0 && it < Infinity) ?? duration / DEFAULT_STEPS;
  return { startTime, duration, step };
}
