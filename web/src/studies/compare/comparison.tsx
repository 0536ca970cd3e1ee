import { canonicalJson, type StudyResult } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { useState } from 'react';
import { exactMw, mw, NONE } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { day } from '../../wording/times';
import { type Column, type Columns, DataTable } from '../../ui/data-table';
import { Stat, Stats } from '../../ui/facts';
import { Choice } from '../../ui/fields';
import { Panel } from '../../ui/panel';
import { Empty } from '../../ui/states';
import { type Setting, settingsOf } from '../settings-in-words';
import { changeMw, datesOf, inForceOn, pairSites, type SitePair } from './site-changes';
import type { StoredStudy } from '../stored-study';

export type FinishedStudy = StoredStudy & { result: StudyResult };

type Kind = 'firmMw' | 'flexibleMw';

const SETTING_COLUMNS: Columns<[Setting, Setting]> = [
  { header: 'Setting', width: '20%', cell: ([{ label }]) => <b>{label}</b> },
  { header: 'A', width: '40%', cell: ([a]) => a.words },
  {
    header: 'B',
    cell: ([a, b]) => (
      <>
        {b.words}
        {a.words === b.words && <small>but not the same in detail</small>}
      </>
    ),
  },
];

function Change({ mw }: { mw: number }) {
  if (mw === 0) return NONE;
  return (
    <Text component="span" inherit fw={600} c={mw > 0 ? 'var(--good)' : 'var(--bad)'}>
      {mw > 0 ? '+' : '−'}
      {exactMw(Math.abs(mw))}
    </Text>
  );
}

function kindColumns(name: string, kind: Kind): Column<SitePair>[] {
  const side = (key: 'a' | 'b'): Column<SitePair> => ({
    header: `${name} ${key.toUpperCase()}`,
    isFigure: true,
    cell: (pair) => (pair[key] ? exactMw(pair[key][kind]) : NONE),
    sortBy: (pair) => pair[key]?.[kind] ?? -1,
  });
  const change = (pair: SitePair) => changeMw(pair, kind);
  return [
    side('a'),
    side('b'),
    {
      header: `${name} change`,
      isFigure: true,
      cell: (pair) => <Change mw={change(pair)} />,
      sortBy: change,
    },
  ];
}

function Reasons({ pair: { a, b } }: { pair: SitePair }) {
  // A reason's first sentence names the limit. The rest is on the study's own page.
  const [inA, inB] = [a, b].map(
    (site) =>
      site?.firmExplanation.reason.split(/(?<=\.) (?=Each MW|One more MW)/)[0] ?? 'Not a site.',
  );
  if (inA === inB) return <small>In both: {inA}</small>;
  return (
    <>
      <small>
        <b>A</b> {inA}
      </small>
      <small>
        <b>B</b> {inB}
      </small>
    </>
  );
}

function SiteLabel({ pair }: { pair: SitePair }) {
  const requestsMw = new Set([pair.a, pair.b].flatMap((site) => site?.requestMw ?? []));
  return (
    <>
      <b>{siteName(pair)}</b>
      <small>asks {[...requestsMw].map(mw).join(', then ')}</small>
    </>
  );
}

const SITE_COLUMNS: Columns<SitePair> = [
  { header: 'Site', cell: (pair) => <SiteLabel pair={pair} />, sortBy: ({ bus }) => bus },
  ...kindColumns('Firm', 'firmMw'),
  ...kindColumns('Flexible', 'flexibleMw'),
  { header: 'Why this much is firm', width: '36%', cell: (pair) => <Reasons pair={pair} /> },
];

function Total({ label, inA, inB }: { label: string; inA: number; inB: number }) {
  const change = Number((inB - inA).toFixed(3));
  return (
    <Stat label={label} hint={`${mw(inA)} in A, ${mw(inB)} in B`}>
      {change === 0 ? (
        'No change'
      ) : (
        <>
          <Change mw={change} /> MW
        </>
      )}
    </Stat>
  );
}

/** What differed between two studies, and what that did to each site. */
export function Comparison({ a, b }: { a: FinishedStudy; b: FinishedStudy }) {
  const dates = datesOf(a.result, b.result);
  const [date, setDate] = useState(dates.at(-1) ?? '');
  const [totalsA, totalsB] = [a, b].map(({ result }) => inForceOn(result, date).totals);
  const pairs = pairSites(a.result, b.result, date);
  const [inA, inB] = [a, b].map((study): Setting[] => {
    const version = study.result.modelVersion;
    return [...settingsOf(study), { label: 'Model', words: `Version ${version}`, value: version }];
  });
  const textOf = ({ value }: Setting) => canonicalJson(JSON.parse(JSON.stringify([value])));
  const differences = inA
    .map((setting, place): [Setting, Setting] => [setting, inB[place]])
    .filter(([one, other]) => textOf(one) !== textOf(other));

  return (
    <>
      <Panel title="What differed" isFlush>
        <DataTable
          label="What differed"
          rows={differences}
          columns={SETTING_COLUMNS}
          empty={<Empty title="Nothing: the files and the settings are the same" />}
        />
      </Panel>
      {dates.length > 0 && (
        <Choice
          label="Capacity in force on"
          maw="15rem"
          options={Object.fromEntries(dates.map((each) => [each, day(each)]))}
          value={date}
          onChange={setDate}
        />
      )}
      <Stats>
        <Total label="Firm, from A to B" inA={totalsA.firmMw} inB={totalsB.firmMw} />
        <Total label="Flexible, from A to B" inA={totalsA.flexibleMw} inB={totalsB.flexibleMw} />
        <Stat label="Sites that changed" hint={`of ${pairs.length}`}>
          {
            pairs.filter(
              (pair) => changeMw(pair, 'firmMw') !== 0 || changeMw(pair, 'flexibleMw') !== 0,
            ).length
          }
        </Stat>
      </Stats>
      <Panel
        title="What it did to each site"
        hint="In MW, the largest change in firm capacity first."
        isFlush
      >
        <DataTable label="Sites compared" rows={pairs} columns={SITE_COLUMNS} pageSize={20} />
      </Panel>
    </>
  );
}
