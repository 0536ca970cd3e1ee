type Constant = [name: string, value: number];

/** Names with consecutive values. */
const from = (first: number, names: string): Constant[] =>
  names.split(' ').map((name, i) => [name, first + i]);

/** What MATPOWER's `idx_*` functions return, in their order, which is not always the columns'. */
export const COLUMN_NAMES = new Map<string, Constant[]>(
  Object.entries({
    idx_bus: [
      ...from(1, 'PQ PV REF NONE'),
      ...from(1, 'BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN'),
      ...from(14, 'LAM_P LAM_Q MU_VMAX MU_VMIN'),
    ],
    idx_brch: [
      ...from(1, 'F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS'),
      ...from(14, 'PF QF PT QT MU_SF MU_ST'),
      ...from(12, 'ANGMIN ANGMAX'),
      ...from(20, 'MU_ANGMIN MU_ANGMAX'),
    ],
    idx_gen: [
      ...from(1, 'GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN'),
      ...from(22, 'MU_PMAX MU_PMIN MU_QMAX MU_QMIN'),
      ...from(11, 'PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF'),
    ],
    idx_cost: [...from(1, 'PW_LINEAR POLYNOMIAL'), ...from(1, 'MODEL STARTUP SHUTDOWN NCOST COST')],
    idx_area: from(1, 'AREA_I PRICE_REF_BUS'),
  }),
);
