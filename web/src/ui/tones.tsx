import {
  CircleCheck,
  CircleDashed,
  CircleX,
  Info,
  type LucideIcon,
  TriangleAlert,
} from 'lucide-react';
import type { PropsWithChildren, ReactNode } from 'react';
import classes from './ui.module.css';

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';

/** Each tone has a shape of its own, so that colour is never the only sign. */
const ICONS: Record<Tone, LucideIcon> = {
  neutral: CircleDashed,
  info: Info,
  good: CircleCheck,
  warn: TriangleAlert,
  bad: CircleX,
};

type Toned = PropsWithChildren<{ tone: Tone; icon?: LucideIcon }>;

export function Tag({ tone, icon: Icon = ICONS[tone], children }: Toned) {
  return (
    <span className={classes.tag} data-tone={tone}>
      <Icon size={13} aria-hidden />
      {children}
    </span>
  );
}

type NoteProps = Toned & { title?: string; action?: ReactNode };

export function Note({ tone, icon: Icon = ICONS[tone], title, action, children }: NoteProps) {
  return (
    <div className={classes.note} data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      <div className={classes.noteBody}>
        <Icon size={18} aria-hidden />
        <div>
          {title && <strong>{title}</strong>}
          {children}
        </div>
      </div>
      {action}
    </div>
  );
}
