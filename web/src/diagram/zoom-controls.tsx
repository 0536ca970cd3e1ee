import { ActionIcon, Group } from '@mantine/core';
import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  type LucideIcon,
  Maximize,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Zoom } from './use-zoom';

interface ControlProps {
  label: string;
  icon: LucideIcon;
  disabled: boolean;
  onClick: () => void;
}

function Control({ label, icon: Icon, ...button }: ControlProps) {
  return (
    <ActionIcon variant="default" size="lg" aria-label={label} title={label} {...button}>
      <Icon size={16} aria-hidden />
    </ActionIcon>
  );
}

export function ZoomControls({
  zoom: { transform, isAtMost, zoomBy, showAll, pan },
}: {
  zoom: Zoom;
}) {
  const disabled = transform.k === 1;
  return (
    <Group gap="xs" className="no-print">
      <ActionIcon.Group>
        <Control label="Zoom in" icon={ZoomIn} disabled={isAtMost} onClick={() => zoomBy(2)} />
        <Control
          label="Zoom out"
          icon={ZoomOut}
          disabled={disabled}
          onClick={() => zoomBy(1 / 2)}
        />
        <Control label="Show all" icon={Maximize} disabled={disabled} onClick={showAll} />
      </ActionIcon.Group>
      <ActionIcon.Group>
        <Control label="Pan left" icon={ArrowLeft} disabled={disabled} onClick={() => pan(-1, 0)} />
        <Control label="Pan up" icon={ArrowUp} disabled={disabled} onClick={() => pan(0, -1)} />
        <Control label="Pan down" icon={ArrowDown} disabled={disabled} onClick={() => pan(0, 1)} />
        <Control
          label="Pan right"
          icon={ArrowRight}
          disabled={disabled}
          onClick={() => pan(1, 0)}
        />
      </ActionIcon.Group>
    </Group>
  );
}
