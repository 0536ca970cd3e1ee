import type { Columns } from './item';

/** Where the fields that are read lie on a line of a RAW file, in the revisions from each key on. */
type Layout = Record<number, Record<string, number>>;

const rates = (first: number, prefix = '') => ({
  [`${prefix}rate1`]: first,
  [`${prefix}rate2`]: first + 1,
  [`${prefix}rate3`]: first + 2,
});
const inOrder = (first: number, names: string) =>
  Object.fromEntries(names.split(' ').map((name, i) => [name, first + i]));

const LOAD = { ibus: 0, stat: 2, area: 3, zone: 4, pl: 5, ip: 7, yp: 9 };
const GENERATOR = inOrder(0, 'ibus machid pg');
const ENDS = inOrder(0, 'ibus jbus ckt');
const TRANSFORMER = { ...inOrder(0, 'ibus jbus kbus ckt cw cz'), stat: 11 };
const INDUCTION_MACHINE = { ibus: 0, stat: 2 };
const DUMMY_BUSES = 'dum1 dum2 dum3 dum4 dum5 dum6 dum7 dum8 dum9';

function winding(n: number): Layout {
  const start = { ...inOrder(0, `windv${n} nomv${n} ang${n}`), ...rates(3, `wdg${n}`) };
  const control = (cod: number, tab: number) => ({ ...start, [`cod${n}`]: cod, [`tab${n}`]: tab });
  return { 30: control(6, 13), 34: control(15, 22), 35: control(15, 23) };
}

function converter(n: number): Layout {
  const losses = inOrder(5, `aloss${n} bloss${n} minloss${n}`);
  return { 30: { ...inOrder(0, `ibus${n} type${n}`), [`dcset${n}`]: 3, ...losses } };
}

/** By the key of the RAWX table, for an item's first line, and by a name of ours for the others. */
const LAYOUTS: Record<string, Layout> = {
  caseid: { 30: inOrder(0, 'ic sbase rev') },
  bus: {
    30: { ...inOrder(0, 'ibus name baskv ide gl'), ...inOrder(6, 'area zone vm') },
    31: { ...inOrder(0, 'ibus name baskv ide area zone'), vm: 7 },
  },
  load: { 30: LOAD, 34: { ...LOAD, dgenp: 14, dgenm: 16 } },
  fixshunt: { 31: { ibus: 0, stat: 2, gl: 3 } },
  generator: {
    30: { ...GENERATOR, stat: 14, pt: 16, pb: 17 },
    35: { ...GENERATOR, stat: 15, pt: 17, pb: 18 },
  },
  swdratset: { 30: { rsetnam: 0, ...rates(2) } },
  acline: {
    30: { ...ENDS, xpu: 4, ...rates(6), gi: 9, gj: 11, stat: 13 },
    34: { ...ENDS, xpu: 4, ...rates(7), gi: 19, gj: 21, stat: 23 },
  },
  bypass: { 36: { bp: 24 } },
  sysswd: {
    30: { ...ENDS, xpu: 3, ...rates(4), stat: 16 },
    36: { ...ENDS, ...inOrder(3, 'xpu rsetnam stat') },
  },
  transformer: { 30: TRANSFORMER, 34: { ...TRANSFORMER, zcod: 21 } },
  impedances: { 30: inOrder(0, 'r1_2 x1_2 sbase1_2 r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1') },
  winding1: winding(1),
  winding2: winding(2),
  winding3: winding(3),
  area: { 30: { iarea: 0, arname: 4 } },
  twotermdc: { 30: { ...inOrder(1, 'mdc rdc setvl vschd'), rcomp: 6 } },
  rectifier: { 30: { ipr: 0 } },
  inverter: { 30: { ipi: 0 } },
  vscdc: { 30: inOrder(1, 'mdc rdc') },
  converter1: converter(1),
  converter2: converter(2),
  ntermdc: { 30: { ...inOrder(0, 'name nconv ndcbs ndcln mdc vconv'), vconvn: 7 } },
  ntermdcconv: { 30: { ib: 0, setvl: 12, cnvcod: 15 } },
  ntermdcbus: { 30: inOrder(0, 'idc ib') },
  ntermdclink: { 30: { idc: 0, jdc: 1, rdc: 3 }, 31: { idc: 0, jdc: 1, rdc: 4 } },
  msline: {
    30: inOrder(0, `ibus jbus mslid ${DUMMY_BUSES}`),
    31: { ...inOrder(0, 'ibus jbus mslid'), ...inOrder(4, DUMMY_BUSES) },
  },
  zone: { 30: inOrder(0, 'izone zoname') },
  facts: { 30: { ...inOrder(0, 'name ibus jbus mode pdes'), imx: 12, set2: 17 } },
  indmach: { 30: { ...INDUCTION_MACHINE, pset: 13 }, 36: { ...INDUCTION_MACHINE, pset: 14 } },
  sub: { 30: { isub: 0 } },
  subnode: { 30: { inode: 0, ibus: 2 } },
  subswd: { 30: { inode: 0, jnode: 1, name: 3, stat: 5 } },
};

export function columnsOf(layout: string, revision: number): Columns {
  const since = Object.keys(LAYOUTS[layout]).findLast((first) => Number(first) <= revision);
  return new Map(Object.entries(LAYOUTS[layout][Number(since)] ?? {}));
}

/** The other names that `@!` lines give to fields, in lower case and with only letters and digits. */
const HEADING_NAMES: Record<string, string[]> = {
  ibus: ['i'],
  jbus: ['j'],
  kbus: ['k'],
  machid: ['id'],
  stat: ['status', 'st'],
  xpu: ['x'],
  dgenm: ['dgenf'],
  rsetnam: ['ratingsetname'],
  rate1: ['ratea'],
  rate2: ['rateb'],
  rate3: ['ratec'],
};
/** Older releases of a revision lack these. */
const MAY_BE_UNNAMED = ['dgenp', 'dgenm', 'zcod'];

export interface Heading {
  columns: Columns;
  fieldCount: number;
}

/** The first of a section's `@!` lines that names all these fields, if it puts any in another place. */
export function differingHeading(columns: Columns, headings: string[]): Heading | null {
  // A heading such as RATE1..RATE12 stands for more fields than it names.
  for (const heading of headings.filter((text) => !text.includes('..'))) {
    const names = heading.split(',').map(bare);
    const placeOf = (field: string) => {
      const spellings = [bare(field), bare(field.replace(/^wdg(\d)rate/, 'rate$1'))];
      return names.findIndex((it) => spellings.includes(it) || HEADING_NAMES[field]?.includes(it));
    };
    const named = new Map([...columns.keys()].map((field) => [field, placeOf(field)]));
    for (const field of MAY_BE_UNNAMED) if (named.get(field) === -1) named.delete(field);
    if ([...named.values()].includes(-1)) continue;
    const agrees = [...named].every(([field, place]) => columns.get(field) === place);
    return agrees ? null : { columns: named, fieldCount: names.length };
  }
  return null;
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}
