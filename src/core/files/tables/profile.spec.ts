import { fileOf, fixture } from '../../../../test/support/input-files';
import { readProfile } from '.';

const hourOf = (time) => Date.parse(`${time}:00Z`) / 3_600_000;
const HOURS = ['2030-01-13T22', '2030-01-13T23', '2030-01-14T00'].map(hourOf);
const profileOf = (header, times) =>
  readProfile(fileOf([`${header};1`, ...times.map((time, i) => `${time};${i}`)].join('\n')));

describe('readProfile', () => {
  it.each([
    ['profile-periods.csv', ['unstated', 1], ['unstated', 2]],
    ['profile-timestamps.csv', ['area', 1], ['bus', 118]],
  ])('reads %s', async (name, first, second) => {
    expect(await readProfile(fixture(`tables/${name}`))).toEqual({
      hours: HOURS,
      columns: [
        { kind: first[0], number: first[1], loadMw: Float64Array.of(100.5, 101, 102) },
        { kind: second[0], number: second[1], loadMw: Float64Array.of(200, 201, 202) },
      ],
      warnings: [],
    });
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
  ])('reads %s such as %s', async (header, ...times) => {
    expect(await profileOf(header, times)).toMatchObject({ hours: HOURS, warnings: [] });
  });

  it('puts rows in order, and reports gaps and repeated hours', async () => {
    const times = ['05', '01', '01', '00'].map((hour) => `2030-10-27 ${hour}:00`);
    const { columns, warnings } = await profileOf('time', times);
    expect([...columns[0].loadMw]).toEqual([3, 1, 2, 0]);
    expect(warnings).toEqual([
      'The profile has gaps, with 3 hours missing: 3 hours from 2030-10-27 02:00.',
      'The profile has repeated hours, and each row counts: 2030-10-27 01:00.',
    ]);
  });

  it('converts units, and names the columns that it leaves out', async () => {
    const profile = await readProfile(fileOf('time,bus_7_kW,Total\n2030-01-01,-1500,9'));
    expect([...profile.columns[0].loadMw]).toEqual([-1.5]);
    expect(profile.warnings).toEqual(['Columns that name no area or bus are left out: "Total".']);
  });

  it.each([
    [
      'time',
      ['01/02/2030 00:00'],
      'line 2: "01/02/2030 00:00" in column "time" could have its day',
    ],
    ['time', ['13/01/2030', '01/14/2030'], 'line 3: "01/14/2030" in column "time" is not a date'],
    ['time', ['2030-02-30 00:00'], 'line 2: "2030-02-30 00:00" in column "time" is not a date'],
    ['time', ['2030-01-01 00:00', '2030-01-01 00:15'], 'line 3: 2030-01-01 00:15 is not a whole'],
    ['time', ['2030-01-01 00:00', '2030-01-01 01:00Z'], 'with and without an offset'],
    ['year;month;day;period', ['2030;2;29;1'], 'line 2: there is no such day as 2030-2-29'],
    ['year;month;day;period', ['2030;1;1;48'], 'line 2: "48" in column "period" is not a whole'],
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
