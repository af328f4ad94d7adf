/** Accounts for every type of object that the scenario does not carry over. */
import { groupBy } from '../../../src/component/index.ts';
import type { InputObject } from './file/input-object.ts';
import { knownType, typesLike, wordsOf } from './file/layout.ts';
import { familyOf, type IdfModel } from './file/model.ts';

/** Matches the types that start with one of these words. */
function startingWith(words: string): RegExp {
  return new RegExp(`^(${wordsOf(words).join('|')})`, 'i');
}

/** Output, money, sizing, numerical settings, and what lies outside the zones. */
const HARMLESS = startingWith(`Output Meter: UtilityCost: LifeCycleCost: ComponentCost: CurrencyType
  EnvironmentalImpactFactors FuelFactors SimulationControl HeatBalanceSettings
  ZoneAirHeatBalanceAlgorithm ConvergenceLimits ProgramControl
  PerformancePrecisionTradeoffs HVACSystemRootFinding ScheduleTypeLimits Sizing Site:Location
  Site:WaterMains Site:GroundTemperature Site:Spectrum
  Exterior: Curve: Table: Matrix: FluidProperties: ComfortViewFactorAngles ZoneAirContaminant
  ZoneContaminant SurfaceContaminant Generator:(?!MicroCHP$|FuelCell$) Photovoltaic
  ElectricLoadCenter:(Distribution|Generators)  EnergyManagementSystem:(Sensor|OutputVariable|MeteredOutput|GlobalVariable|InternalVariable|Trend)`);

/** Systems and plant, which meet the loads and do not make them. */
const HVAC = startingWith(`AirLoopHVAC AirTerminal: AirConditioner: AvailabilityManager Boiler:
  Branch CentralHeatPump Chiller Coil Condenser Connector Controller: CoolingTower Dehumidifier:
  DesignSpecification: District Duct$ Evaporative Fan(?!:ZoneExhaust) FaultModel: FluidCooler:
  GroundHeatExchanger: HVACTemplate: HeaderedPumps: HeatExchanger: HeatPump: Humidifier:
  LoadProfile: NodeList OutdoorAir: Pipe:(?!Indoor) PipingSystem: Plant Pump: SetpointManager:
  SolarCollector SpaceHVAC: TemperingValve ThermalStorage: UnitarySystemPerformance:
  WaterHeater:Sizing WaterUse:(?!Equipment) ZoneHVAC: ZoneTerminalUnitList`);

/** What goes with a system, and may stand in a file that has only ideal loads. */
const NO_SYSTEM = startingWith('NodeList OutdoorAir:Node DesignSpecification: WaterUse: Branch');

/** For types that files often hold to no effect: whether an object has none. */
const IS_IDLE = new Map<string, (object: InputObject, model: IdfModel) => boolean>([
  [
    'ZoneCapacitanceMultiplier:ResearchSpecial',
    (object) => object.number('temperature_capacity_multiplier', 1) === 1,
  ],
  ['WaterUse:Equipment', (object) => !object.has('zone_name')],
  // What matters of these two has its own warning.
  ['Site:Location', () => true],
  ['ZoneAirHeatBalanceAlgorithm', () => true],
  // Late versions let it wet the outside faces, in place of the weather file's rain.
  ['Site:Precipitation', (_, model) => model.version < 22],
  [
    'Site:SolarAndVisibleSpectrum',
    (_, model) => model.all('MaterialProperty:GlazingSpectralData').length === 0,
  ],
  ['RoofIrrigation', (_, model) => model.all('Material:RoofVegetation').length === 0],
]);

/** Types of which we read only enough to find a zone's thermostat or its ideal loads. */
const ONLY_FOLLOWED = startingWith('HVACTemplate:Zone:(?!IdealLoads)');
const ONLY_FOR_IDEAL_LOADS = startingWith('ZoneHVAC:Equipment DesignSpecification:OutdoorAir');

const IDEAL_LOADS =
  'The HVAC is replaced by ideal loads: each zone with a thermostat is held at its set points, ' +
  'and the results are sensible loads, not fuel.';
const OWN_HVAC = 'To run its own systems, give --hvac file.';
const NO_OUTDOOR_AIR = 'The outdoor air that its air systems bring in is not counted.';

function isLeftOut({ type }: InputObject, hasIdealSystems: boolean): boolean {
  if (ONLY_FOR_IDEAL_LOADS.test(type)) return !hasIdealSystems;
  return !knownType(type) || ONLY_FOLLOWED.test(type) || IS_IDLE.has(type);
}

/** Of all the objects of one type. */
function effectOf(
  objects: readonly InputObject[],
  model: IdfModel,
): 'harmless' | 'hvac' | 'others' {
  const [{ type }] = objects;
  if (HARMLESS.test(type) || objects.every((it) => IS_IDLE.get(type)?.(it, model)))
    return 'harmless';
  return HVAC.test(type) ? 'hvac' : 'others';
}

function counted(objects: readonly InputObject[]): string {
  return `${objects[0].type} (${objects.length})`;
}

/** Whether two words differ only within a run of two letters. */
function isSlip(a: string, b: string): boolean {
  const shared = (same: (i: number) => boolean): number => [...a].findIndex((_, i) => !same(i));
  const head = shared((i) => a[i] === b[i]);
  const tail = shared((i) => a.at(-1 - i) === b.at(-1 - i));
  const kept = head < 0 || tail < 0 ? a.length : head + tail;
  return a !== b && Math.max(a.length, b.length) - kept <= 2;
}

/** Real types resemble each other too much for `suggest`, so the test is stricter. */
function spellingHint(type: string): string {
  const meant = typesLike(/./).find((known) => isSlip(type.toLowerCase(), known.toLowerCase()));
  return meant ? ` Did you mean "${meant}"?` : '';
}

/** `objects` are those that nothing else has accounted for. */
export function reportLeftOut(
  model: IdfModel,
  hasThermostats: boolean,
  objects = model.objects,
): void {
  const { remarks } = model;
  const hasIdealSystems = model.all(...typesLike(/IdealLoads/)).length > 0;
  const leftOut = objects.filter((object) => isLeftOut(object, hasIdealSystems));
  const types = [...groupBy(leftOut, ({ type }) => type.toLowerCase()).values()];
  const { harmless, hvac, others } = Object.fromEntries(
    groupBy(types, (objects) => effectOf(objects, model)),
  );
  const hasSystems = hvac?.some(([{ type }]) => !NO_SYSTEM.test(type));
  if (hasSystems) remarks.warn(`${IDEAL_LOADS} ${NO_OUTDOOR_AIR} ${OWN_HVAC}`);
  else if (hasThermostats) remarks.notes.push(IDEAL_LOADS);
  for (const family of groupBy(others ?? [], ([{ type }]) => familyOf(type)).values()) {
    const [[{ type, line }]] = family;
    const fault = `not carried over, which may change the loads: ${family.map(counted).join(', ')}.`;
    remarks.warn(`${remarks.file}:${line}: ${fault}${spellingHint(type)}`);
  }
  if (hvac) remarks.notes.push(`Not carried over, as HVAC: ${hvac.map(counted).join(', ')}.`);
  if (harmless) {
    remarks.notes.push(
      `Not carried over, and not needed for loads: ${harmless.map(counted).join(', ')}.`,
    );
  }
}
