/** Makes sure that no equipment is dropped in silence. */
import { InputError, type Problem } from '../../../../src/component/index.ts';
import type { InputObject } from '../file/input-object.ts';
import { WITH_SYSTEMS, wordsOf } from '../file/layout.ts';
import type { Systems } from './systems.ts';

const startingWith = (words: string): RegExp => new RegExp(`^(${wordsOf(words).join('|')})`, 'i');

/** What uses, makes or moves energy, or controls what does. */
const EQUIPMENT = startingWith(`AirConditioner: AirflowNetwork: AirLoopHVAC AirTerminal:
  AvailabilityManager: Boiler: CentralHeatPump Chiller Coil CondenserLoop Controller: CoolingTower:
  Dehumidifier: DemandManager: District ElectricEquipment:ITE
  ElectricLoadCenter: EnergyManagementSystem:(Program|Actuator|Subroutine) Evaporative
  Exterior:(Fuel|Water) Fan: FaultModel: FluidCooler: Generator: GroundHeatExchanger: HeaderedPumps:
  HeatExchanger: HeatPump: Humidifier: HVACTemplate: IndoorLivingWall LoadProfile: Pipe:(?!Adiabatic)
  PipingSystem: PlantComponent: PlantLoop Pump: PythonPlugin:Instance Refrigeration: SetpointManager:
  SolarCollector: SpaceHVAC: SwimmingPool: TemperingValve ThermalStorage: WaterHeater:(?!Sizing)
  WaterUse: ZoneControl:(Humidistat|ContaminantController) ZoneCoolTower: ZoneEarthtube
  ZoneHVAC:(?!Equipment)`);

/** Lists, wiring and data, which count only through the equipment that refers to them. */
const PASSIVE = startingWith(`AirLoopHVAC:(ControllerList|.*EquipmentList|.*Path|Zone)
  AvailabilityManagerAssignmentList Branch CondenserEquipment Connector Curve: DesignSpecification:
  Duct$ FluidProperties: NodeList OutdoorAir: Pipe:Adiabatic PlantEquipment Sizing: Table:
  UnitarySystemPerformance: WaterHeater:Sizing ZoneHVAC:Equipment ZoneTerminalUnitList`);

/** EnergyPlus too runs with those that act on nothing. */
const MANAGER = /^(Setpoint|Availability)Manager:/;

const WAY_OUT = 'To run the building with ideal loads in place of its systems, give --hvac ideal.';

function isEquipment({ type }: InputObject): boolean {
  return EQUIPMENT.test(type) && !PASSIVE.test(type);
}

/** Whether `convertAll` answers for the object. */
export function belongsToSystems(object: InputObject, { taken }: Systems): boolean {
  return taken.has(object) || EQUIPMENT.test(object.type) || PASSIVE.test(object.type);
}

/** Runs the converters, and then refuses all the equipment that they could not take, at once. */
export function convertAll(systems: Systems, converters: readonly ((it: Systems) => void)[]): void {
  const { model, taken, refusals } = systems;
  const faults: Problem[] = [];
  for (const convert of converters) {
    try {
      convert(systems);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(
        ...error.problems.filter(({ message }) => !faults.some((it) => it.message === message)),
      );
    }
  }
  const left = model.objects.filter((object) => isEquipment(object) && !taken.has(object));
  const unknown = left.filter(({ type }) => !WITH_SYSTEMS.knownType(type));
  for (const object of unknown) refusals.set(object, 'this type cannot be imported.');
  // A converter that stopped, or passed over a part, has left more behind than is at fault.
  if (faults.length === 0 && refusals.size === 0) {
    for (const object of left) {
      if (MANAGER.test(object.type)) object.warn('no part follows it, so it is left out.');
      else refusals.set(object, 'it is in no system that can be imported.');
    }
  }
  const { file } = model.remarks;
  const refused = [...refusals]
    .map(([{ label, line }, reason]) => ({ message: `${label}: ${reason}`, file, line }))
    .sort((a, b) => a.line - b.line);
  const problems = [...refused, ...(unknown.length > 0 ? [] : faults)];
  if (problems.length > 0) throw new InputError([...problems, { message: WAY_OUT }]);
}
