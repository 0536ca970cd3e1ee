import { List } from '@mantine/core';
import type { PropsWithChildren, ReactNode } from 'react';
import classes from './ui.module.css';

type Labelled = PropsWithChildren<{ label: string }>;

/** A strip of headline figures. */
export function Stats({ children }: PropsWithChildren) {
  return <dl className={`${classes.panel} ${classes.stats}`}>{children}</dl>;
}

export function Stat({ label, hint, children }: Labelled & { hint?: ReactNode }) {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {children}
        {hint && <small>{hint}</small>}
      </dd>
    </div>
  );
}

export function Facts({ areFigures, children }: PropsWithChildren<{ areFigures?: boolean }>) {
  return (
    <dl className={classes.facts} data-figures={areFigures}>
      {children}
    </dl>
  );
}

export function Fact({ label, children }: Labelled) {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}

export function Hash({ children }: { children: string }) {
  return <span className={classes.hash}>{children}</span>;
}

export function Sentences({ items }: { items: readonly string[] }) {
  return (
    <List size="sm" spacing={4} pr="md">
      {items.map((item, index) => (
        <List.Item key={index}>{item}</List.Item>
      ))}
    </List>
  );
}
