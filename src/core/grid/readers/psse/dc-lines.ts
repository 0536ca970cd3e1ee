import type { DcLine } from '../../network';
import type { Item } from './item';
import type { ItemReader } from './psse-case';

// Figures here are in MW, kV, kA and ohms, which need no factors between them.

/** MDC, for lines with line-commutated converters. */
export const DC_MODE = { blocked: 0, power: 1, current: 2 };
export const AMPERES_PER_KA = 1000;
export const LOSSLESS = 'The losses of these DC lines cannot be worked out, and are taken as 0';

/** A voltage source converter's TYPE. */
const CONTROL = { off: 0, voltage: 1, power: 2 };
const KW_PER_MW = 1000;
/** Converter losses depend weakly on the current, so a few passes settle them. */
const LOSS_PASSES = 8;

/**
 * SETVL is amperes, or MW at the rectifier, or MW at the inverter if it is negative. VSCHD is held
 * at a point RCOMP ohms from the inverter.
 */
export const readTwoTerminalLine: ItemReader = (item, psse) => {
  const { network } = psse;
  const mode = item.code('mdc', Object.values(DC_MODE));
  const [from, to] = [item.bus('ipr'), item.bus('ipi')];
  if (mode === DC_MODE.blocked) {
    network.addDcLines({ from, to, sentMw: 0, receivedMw: 0, inService: false });
    return;
  }
  const setting = item.number('setvl');
  const size = Math.abs(setting);
  const heldKv = mode === DC_MODE.current ? item.number('vschd') : psse.numberOr(item, 'vschd', 0);
  const [lineOhms, compoundingOhms] = ['rdc', 'rcomp'].map((it) => psse.numberOr(item, it, 0));
  const lossMw = (currentKa: number) => lineOhms * currentKa ** 2;

  let [sentMw, receivedMw] = [size, size];
  if (mode === DC_MODE.current) {
    const currentKa = size / AMPERES_PER_KA;
    receivedMw = (size * (heldKv - compoundingOhms * currentKa)) / AMPERES_PER_KA;
    sentMw = receivedMw + lossMw(currentKa);
    if (compoundingOhms !== 0) network.note('dc-losses');
  } else {
    const ohms = (setting > 0 ? lineOhms : 0) - compoundingOhms;
    const currentKa = currentFor(size, heldKv, ohms);
    if (currentKa === null) network.warn(LOSSLESS, `${from}-${to}`);
    else if (setting > 0) receivedMw -= lossMw(currentKa);
    else sentMw += lossMw(currentKa);
  }
  if (sentMw !== receivedMw) network.note('dc-losses');
  network.addDcLines({ from, to, sentMw, receivedMw, inService: true });
};

/** One converter holds the DC voltage at its DCSET. The other feeds its DCSET, in MW, to the AC grid. */
export const readVscLine: ItemReader = (item, { network }) => {
  const controls = [1, 2].map((end) => item.code(`type${end}`, Object.values(CONTROL)));
  if (item.code('mdc', [1, 0]) === 0 || controls.includes(CONTROL.off)) {
    const [from, to] = [item.bus('ibus1'), item.bus('ibus2')];
    network.addDcLines({ from, to, sentMw: 0, receivedMw: 0, inService: false });
    return;
  }
  if (controls[0] === controls[1]) {
    throw item.fault(
      'type2',
      'must differ from TYPE1: one end holds the voltage, and one the power',
    );
  }
  const [powerEnd, voltageEnd] = controls[0] === CONTROL.power ? [1, 2] : [2, 1];
  const [powerBus, voltageBus] = [item.bus(`ibus${powerEnd}`), item.bus(`ibus${voltageEnd}`)];
  const drawnMw = -item.number(`dcset${powerEnd}`);
  const heldKv = item.number(`dcset${voltageEnd}`);

  // The current is positive from the end that sets the power.
  let currentKa: number | null = 0;
  for (let pass = 0; pass < LOSS_PASSES && currentKa !== null; pass++) {
    const dcMw: number = drawnMw - converterLossMw(item, powerEnd, currentKa);
    currentKa = currentFor(dcMw, heldKv, item.number('rdc', 0));
  }
  const fedMw =
    currentKa === null
      ? drawnMw
      : heldKv * currentKa - converterLossMw(item, voltageEnd, currentKa);
  network.addDcLines(transfer(powerBus, voltageBus, drawnMw, fedMw));
  network.note('dc-or-facts-device');
  if (currentKa === null) network.warn(LOSSLESS, `${powerBus}-${voltageBus}`);
};

/** `drawnMw` leaves the AC grid at one bus and `fedMw` enters at the other. Both may be negative. */
export function transfer(one: number, other: number, drawnMw: number, fedMw: number): DcLine {
  return drawnMw >= 0
    ? { from: one, to: other, sentMw: drawnMw, receivedMw: fedMw, inService: true }
    : { from: other, to: one, sentMw: -fedMw, receivedMw: -drawnMw, inService: true };
}

/** Solves (kv + ohms × I) × I = mw for the smaller current. Null if no current does. */
function currentFor(mw: number, kv: number, ohms: number): number | null {
  const discriminant = kv ** 2 + 4 * ohms * mw;
  return kv > 0 && discriminant >= 0 ? (2 * mw) / (kv + Math.sqrt(discriminant)) : null;
}

/** ALOSS and MINLOSS are in kW, and BLOSS in kW for each ampere. */
function converterLossMw(item: Item, end: number, currentKa: number): number {
  const amperes = Math.abs(currentKa) * AMPERES_PER_KA;
  const lossKw = item.number(`aloss${end}`, 0) + item.number(`bloss${end}`, 0) * amperes;
  return Math.max(lossKw, item.number(`minloss${end}`, 0)) / KW_PER_MW;
}
