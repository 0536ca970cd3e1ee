import { fileOf, fixture } from '../../../../../test/support/input-files';
import { readProfile } from '..';
import { describeGaps, formatTime } from '../load-profile';

const HOURS = ['2030-01-13 22:00', '2030-01-13 23:00', '2030-01-14 00:00'];
const read = (...lines) => readProfile(fileOf(lines.flat().join('\n')));
const profileOf = (header, times) =>
  read(
    `${header};1`,
    times.map((time, i) => `${time};${i}`),
  );
const startsOf = ({ timeline }) =>
  timeline.startMinutes.map((it) => formatTime(it, timeline.clock));
const figuresOf = ({ columns }) =>
  Object.fromEntries(columns.map(({ name, loadMw }) => [name, [...loadMw]]));
const upTo = (count, first = 1) => Array.from({ length: count }, (_, i) => first + i);
const clock = (minutes) => formatTime(minutes, 'local').slice(-5);

describe('the times of a profile', () => {
  it.each([
    ['profile-periods.csv', ['unstated', 1], ['unstated', 2]],
    ['profile-timestamps.csv', ['area', 1], ['bus', 118]],
  ])('reads %s', async (name, first, second) => {
    const profile = await readProfile(fixture(`tables/${name}`));
    expect(startsOf(profile)).toEqual(HOURS);
    const byNumber = profile.columns.toSorted((a, b) => a.numbered.number - b.numbered.number);
    expect(byNumber).toMatchObject([
      { numbered: { kind: first[0], number: first[1] }, loadMw: Float64Array.of(100.5, 101, 102) },
      { numbered: { kind: second[0], number: second[1] }, loadMw: Float64Array.of(200, 201, 202) },
    ]);
  });

  it.each([
    ['time', '2030-01-13T22:00:00Z', '2030-01-14T00:00+01:00', '2030-01-13 19:00:00.000-0500'],
    ['DateTime', '13/01/2030 22:00', '13/01/2030 23:00', '14/01/2030'],
    ['date_time', '1/13/30 10:00 PM', '1/13/30 11:00:00 PM', '1/14/30 12:00 AM'],
    ['Date', '13.01.2030 22:00', '13.01.2030 23:00', '13.01.2030 24:00'],
    ['Timestamp (UTC)', '13 Jan 2030 22:00', '13-Jan-2030 23:00', 'January 14, 2030 0:00'],
    ['timestamp', '47496.916667', '47496,958333', '47497'],
    ['date;time', '2030/01/13;22:00', '2030/01/13;23:00', '2030/01/14;00:00'],
    ['date;hour', '20300113;22', '20300113;23', '20300114;0'],
    ['date;hour', '2030-01-13;23', '2030-01-13;24', '2030-01-14;1'],
    ['year;month;day;Hour Ending', '2030;Jan;13;23:00', '2030;Jan;13;24:00', '2030;Jan;14;01:00'],
    ['Hour_End', '2030-01-13 22:59:59.997', '2030-01-14 00:00:00.003', '2030-01-14 01:00'],
    ['OperDay;HourEnding', '01/13/2030;23:00', '01/13/2030;24:00', '01/14/2030;01:00'],
    ['Data Date;Hour Number', '01/13/2030;23', '01/13/2030;24', '01/14/2030;1'],
    ['SETTLEMENTDATE', '2030/01/13 23:00:00', '2030/01/14 00:00:00', '2030/01/14 01:00:00'],
    ['date;hour;min', '2030-01-13;22;4.5', '2030-01-13;23;4.5', '2030-01-14;0;4.5'],
    ['Exported;time', ...HOURS.map((hour) => `2031-01-01 10:11;${hour}`)],
    ['period', '2030-01-13T22', '2030-01-13T23', '2030-01-14T00'],
    ['', '2030-01-13 23:00:00+01:00', '2030-01-14 00:00:00+01:00', '2030-01-14 01:00:00+01:00'],
    ['Datum', '13.01.2030 22:00', '13.01.2030 23:00', '14.01.2030 00:00'],
    ['time', '203001132200', '2030011323', 'Mon, 14 Jan 2030 00:00'],
    ['date;time', '2030-01-13;22:00 - 23:00', '2030-01-13;23:00-00:00', '2030-01-14;00:00 - 01:00'],
    ['time', '2030-01-13 22:00-23:00', '2030-01-13 23:00-00:00', '2030-01-14 00:00-01:00'],
    ['date;hour', '2030-01-13;HE23', '2030-01-13;HE24', '2030-01-14;HE01'],
    ['date;hour', '2030-01-13;311', '2030-01-13;312', '2030-01-14;313'],
    [
      'Local time;UTC time',
      '2030-01-13 17:00;2030-01-13 22:00',
      '2030-01-13 18:00;2030-01-13 23:00',
      '2030-01-13 19:00;2030-01-14 00:00',
    ],
  ])('reads %s such as %s', async (header, ...times) => {
    const profile = await profileOf(header, times);
    expect([startsOf(profile), profile.warnings]).toEqual([HOURS, []]);
  });

  it('puts rows in order, and reports gaps and repeated hours', async () => {
    const times = ['05', '01', '01', '00'].map((hour) => `2030-07-27 ${hour}:00`);
    const { columns, warnings, timeline } = await profileOf('time', times);
    expect([...columns[0].loadMw]).toEqual([3, 1, 2, 0]);
    expect([...describeGaps(timeline), ...warnings]).toEqual([
      'The profile has gaps, with 3 hours missing: 3 hours from 2030-07-27 02:00.',
      'The profile has repeated hours, and each row counts: 2030-07-27 01:00.',
    ]);
  });

  it.each([
    ['Hour', upTo(8760), 60, 'day 1 00:00'],
    ['date;period', upTo(48).map((n) => `2030-01-13;${n}`), 30, '2030-01-13 00:00'],
    ['year;month;day;period', upTo(288).map((n) => `2030;1;13;${n}`), 5, '2030-01-13 00:00'],
    [
      'date;hour;interval',
      upTo(96, 0).map((n) => `2030-01-13;${(n >> 2) + 1};${(n % 4) + 1}`),
      15,
      '2030-01-13 00:00',
    ],
    [
      'date;hour;minute',
      upTo(48, 0).map((n) => `2030-01-13;${n >> 1};${30 * (n % 2)}`),
      30,
      '2030-01-13 00:00',
    ],
    ['timestamp', upTo(12, 0).map((n) => (47496 + n / 288).toFixed(6)), 5, '2030-01-13 00:00'],
    [
      'date;hour',
      [...upTo(25).map((n) => `2030-11-03;${n}`), '2030-11-04;1'],
      60,
      '2030-11-03 00:00',
    ],
    [
      'date;hour',
      [...upTo(23).map((n) => `2030-03-10;${n}`), ...upTo(24).map((n) => `2030-03-11;${n}`)],
      60,
      '2030-03-10 00:00',
    ],
    [
      'Hour Ending',
      ['01:00', '02:00', '02:00 DST', '03:00'].map((it) => `2030-11-03 ${it}`),
      60,
      '2030-11-03 00:00',
    ],
    [
      'Hour Ending',
      ['01:00', '02:00', '04:00'].map((it) => `2030-03-10 ${it}`),
      60,
      '2030-03-10 00:00',
    ],
    [
      'time',
      [7, 8, 9, 10, 11, 8, 9, 10, 11, 12].map((n) => `27.10.2030 ${clock(15 * n)}`),
      15,
      '2030-10-27 01:45',
    ],
    ['Time (DD/MM/YYYY)', ['01/02/2030 00:00'], 60, '2030-02-01 00:00'],
    ['time', ['01/02/2030 22:00', '01/02/2030 23:00', '01/03/2030 00:00'], 60, '2030-01-02 22:00'],
  ])(
    'finds the step of %s, and no gap or change of order (%#)',
    async (header, times, step, first) => {
      const profile = await profileOf(header, times);
      expect([profile.timeline.stepMinutes, startsOf(profile)[0]]).toEqual([step, first]);
      expect(profile.timeline.elapsedSteps).toEqual([...times.keys()]);
      expect([...profile.columns[0].loadMw]).toEqual([...times.keys()]);
    },
  );

  it('repeats a longer reading in each short interval that it covers, and turns MWh into MW', async () => {
    const ends = [30, 60, 90, 120, 135, 150, 165];
    const profile = await read(
      'SETTLEMENTDATE,Load (MWh)',
      ends.map((end, i) => `2030/01/13 ${clock(end)},${i + 1}`),
    );
    expect(startsOf(profile)[0]).toBe('2030-01-13 00:00');
    expect([...profile.columns[0].loadMw]).toEqual([2, 2, 4, 4, 6, 6, 8, 8, 20, 24, 28]);
  });

  it('keeps the higher of two readings within one step', async () => {
    const rows = [...upTo(8, 0).map((n) => `${clock(5 * n)}:00,1`), '00:07:34,9', '00:10:20,0'];
    const profile = await read(
      'time,load',
      rows.map((row) => `2030-01-13 ${row}`),
    );
    expect(figuresOf(profile)).toEqual({ load: [1, 9, 1, 1, 1, 1, 1, 1] });
    expect(profile.warnings).toEqual([expect.stringContaining('fall between')]);
  });

  it.each([
    [
      'time',
      ['01/02/2030 00:00'],
      'line 2: "01/02/2030 00:00" in column "time" could have its day',
    ],
    ['time', ['13/01/2030', '01/14/2030'], 'line 3: "01/14/2030" in column "time" is not a date'],
    ['time', ['2030-02-30 00:00'], 'line 2: "2030-02-30 00:00" in column "time" is not a date'],
    ['time', ['2030-01-01 00:00', '2030-01-01 00:07'], 'line 3: 2030-01-01 00:07 is out of step'],
    ['hour', [1, 2, 1], 'line 4: "1" in column "hour" comes twice: add a column of dates'],
    ['period', [1, 2], 'line 1: the length of a period is unknown'],
    ['time', ['2030-01-01 00:00', '2030-01-01 01:00Z'], 'with and without an offset'],
    ['year;month;day;period', ['2030;2;29;1'], 'line 2: there is no such day as 2030-2-29'],
    [
      'year;month;day;period',
      ['2030;1;1;1', '2030;1;1;48'],
      'line 3: "48" in column "period" ends no day',
    ],
    [
      'date;hour',
      ['2030-01-01;0', '2030-01-01;24'],
      'line 3: "24" in column "hour" is past the end',
    ],
    ['time;01', ['2030-01-01;5'], 'line 1: there are two columns for "1"'],
  ])('refuses %s of %j', async (header, times, cause) => {
    await expect(profileOf(header, times)).rejects.toThrow(cause);
  });
});

describe('the layouts of a profile', () => {
  const [T0, T1] = ['2030-01-13 00:00', '2030-01-13 01:00'];

  it.each([
    [
      'rows in the order of zones',
      ['time,utility,MW', `${T0},A,1`, `${T0},B,3`, `${T1},B,4`, `${T1},A,2`],
    ],
    [
      'files joined end to end',
      [
        'time,zone,kW',
        `${T0},A,1000`,
        `${T0},B,3000`,
        'time,zone,kW',
        `${T1},A,2000`,
        `${T1},B,4000`,
      ],
    ],
    [
      "the EIA's rows of several types",
      [
        'period,respondent,type,value',
        `${T0},A,D,1`,
        `${T0},A,NG,9`,
        `${T0},B,D,3`,
        `${T1},A,D,2`,
        `${T1},B,D,4`,
      ],
    ],
    [
      "the EIA's balance file",
      [
        'Balancing Authority,UTC Time at End of Hour,Demand Forecast (MW),Demand (MW),Demand (MW) (Adjusted),Region',
        `A,${T0},9,,1,X`,
        `A,${T1},9,99,2,X`,
        `B,${T0},9,3,3,X`,
        `B,${T1},9,4,4,X`,
      ],
    ],
    [
      "AEMO's report",
      [
        'C,NEMP.WORLD,AEMO,2030/01/14',
        'I,OPERATIONAL_DEMAND,ACTUAL,3,REGIONID,INTERVAL_DATETIME,OPERATIONAL_DEMAND,OPERATIONAL_DEMAND_ADJUSTMENT,LASTCHANGED',
        ...[`A,${T0},1`, `B,${T0},3`, `A,${T1},2`, `B,${T1},4`].map(
          (row) => `D,OPERATIONAL_DEMAND,ACTUAL,3,${row},0,2030-01-14 04:00`,
        ),
        'C,"END OF REPORT",7',
      ],
    ],
    [
      "ENTSO-E's rows, with hours yet to come",
      [
        'MTU (UTC),Area,Actual Total Load (MW),Day-ahead Total Load Forecast (MW)',
        `${T0} - ${T1},A,1,9`,
        `${T0} - ${T1},B,3,9`,
        `${T1} - 2030-01-13 02:00,A,2,9`,
        `${T1} - 2030-01-13 02:00,B,4,9`,
        '2030-01-13 02:00 - 2030-01-13 03:00,A,-,9',
      ],
    ],
    [
      "NYISO's repeated hour",
      [
        'Time Stamp,Time Zone,Name,PTID,Load',
        ...['EST,A,1,2', 'EST,B,2,4', 'EDT,A,1,1', 'EDT,B,2,3'].map(
          (row) => `11/03/2030 01:00:00,${row}`,
        ),
      ],
    ],
  ])('reads %s', async (_, lines) => {
    expect(figuresOf(await read(lines))).toEqual({ A: [1, 2], B: [3, 4] });
  });

  it.each([
    [upTo(24), 60],
    [upTo(24, 0), 60],
    [upTo(24).map((hour) => hour.toExponential(2)), 60],
    [upTo(24).map((hour) => `HE${String(hour).padStart(2, '0')}`), 60],
    [upTo(24).map((hour) => `Hour ${hour}`), 60],
    [upTo(48), 30],
    [upTo(48).map((n) => clock(30 * n)), 30],
    [upTo(96, 0).map((n) => `${clock(15 * n)} - ${clock(15 * n + 15)}`), 15],
  ])(
    'reads a row a day for each zone, with the times across (%#)',
    async (headings, stepMinutes) => {
      const day = (first) => upTo(headings.length, first);
      const rows = [
        `2030-01-13,A,${day(0)},9`,
        `2030-01-13,B,${day(5)},9`,
        `2030-01-14,A,${day(headings.length)},9`,
      ];
      const profile = await read(`Date,Zone,${headings},Total`, rows);
      expect([profile.timeline.stepMinutes, startsOf(profile)[0]]).toEqual([stepMinutes, T0]);
      expect(figuresOf(profile).A).toEqual(upTo(2 * headings.length, 0));
    },
  );

  it('takes no part for a total when a named total is the sum of them all', async () => {
    const { columns } = await read('time,A,B,C,RTO', `${T0},1,2,3,6`);
    expect(columns.map(({ role }) => role)).toEqual(['load', 'load', 'load', 'total']);
  });

  it('names the lines that have no reading', async () => {
    const { warnings } = await read('time,load', `${T0},N/A`, `${T1},5`);
    expect(warnings).toEqual([expect.stringMatching(/no reading.*: 2\.$/)]);
  });

  it('counts a 25th column only on the day that has one', async () => {
    const profile = await read(
      `Date,${upTo(25)}`,
      `2030-11-02,${upTo(24)},`,
      `2030-11-03,${upTo(25, 25)}`,
      `2030-11-04,${upTo(24, 50)},0`,
    );
    expect(figuresOf(profile)).toEqual({ Load: upTo(73) });
    expect(describeGaps(profile.timeline)).toEqual([]);
  });

  it('tells totals and forecasts from load, and converts units', async () => {
    const { columns } = await read(
      'time,bus_7_kW,Zone K,Texas,Load Forecast,Total',
      `${T0},-1500,4,2.5,7,9`,
    );
    expect(columns.map(({ role, loadMw }) => [role, loadMw[0]])).toEqual([
      ['load', -1.5],
      ['load', 4],
      ['load', 2.5],
      ['other', 7],
      ['total', 9],
    ]);
  });

  it.each([
    [
      ['time,zone,MW', `${T0},A,1`, `${T0},A,2`, `${T0},A,3`],
      'line 4: "A" has this time for the third time',
    ],
    [
      ['time,MW', `${T0},1`, `${T0},2`, `${T1},3`, `${T1},4`],
      'line 3: 2030-01-13 00:00 comes more than once',
    ],
    [
      ['time,zone,Gross load,Net load', `${T0},A,1,1`, `${T0},B,2,2`],
      'line 1: both "Gross load" and "Net load" could be',
    ],
    [['time,Area 1,Area 2', `${T0},1,`], 'line 2: column "Area 2" is empty'],
    [['time,COAST', `${T0},1`, `${T1},1o`], 'line 3: "1o" in column "COAST" is not a number'],
  ])('refuses %j', async (lines, cause) => {
    await expect(read(lines)).rejects.toThrow(cause);
  });
});
