import type { Filed, FilingChange } from '@headroom/client-sdk';
import { ActionIcon, Menu, Text } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { Archive, ArchiveRestore, Ellipsis, Pencil, Trash2 } from 'lucide-react';
import { useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { useAction } from '../api/use-action';
import { TextField } from '../ui/fields';
import { FailureDialog } from '../ui/file-buttons';
import { type DialogProps, FormDialog } from '../ui/form-dialog';

const MAX_NAME_LENGTH = 200;

interface FilingMenuProps {
  noun: string;
  /** What the item is shown as, whether or not it has a name. */
  title: string;
  item: Filed & { id: string };
  calls: {
    update(id: string, change: FilingChange): Promise<unknown>;
    delete(id: string): Promise<void>;
  };
  /** On the item's own page: where to go once it is deleted. */
  listAt?: string;
}

type RenameProps = DialogProps & {
  noun: string;
  name: string;
  onRename: (name: string | null) => unknown;
};

function RenameDialog({ noun, name, onRename, onClose }: RenameProps) {
  const [typed, setTyped] = useState(name);
  return (
    <FormDialog
      title={`Rename this ${noun}`}
      submitLabel="Rename"
      onSubmit={() => onRename(typed.trim() || null)}
      onClose={onClose}
    >
      <TextField
        label="Name"
        description="Only operators see it."
        data-autofocus
        isOptional
        maxLength={MAX_NAME_LENGTH}
        value={typed}
        onChange={setTyped}
      />
    </FormDialog>
  );
}

/** Renames, archives or deletes a file, a study or a map. */
export function FilingMenu({ noun, title, item, calls, listAt }: FilingMenuProps) {
  const [dialog, setDialog] = useState<'rename' | 'delete' | null>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const queries = useQueryClient();
  const navigate = useNavigate();
  // A name shows on many pages, so all that is loaded goes stale.
  async function update(change: FilingChange) {
    await calls.update(item.id, change);
    await queries.invalidateQueries();
  }
  async function remove() {
    await calls.delete(item.id);
    if (listAt) await navigate(listAt);
    await queries.invalidateQueries({ refetchType: listAt ? 'none' : 'active' });
  }
  function close() {
    setDialog(null);
    opener.current?.focus();
  }
  const archive = useAction(() => update({ isArchived: !item.isArchived }));

  return (
    <>
      <Menu position="bottom-end" shadow="md" withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <ActionIcon
            ref={opener}
            className="no-print"
            variant={listAt ? 'default' : 'subtle'}
            size={listAt ? 'input-sm' : 'md'}
            loading={archive.isPending}
            aria-label={`Rename, archive or delete ${title}`}
          >
            <Ellipsis size={16} aria-hidden />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item leftSection={<Pencil size={15} />} onClick={() => setDialog('rename')}>
            Rename
          </Menu.Item>
          <Menu.Item
            leftSection={item.isArchived ? <ArchiveRestore size={15} /> : <Archive size={15} />}
            onClick={() => archive.mutate()}
          >
            {item.isArchived ? 'Take out of the archive' : 'Archive'}
          </Menu.Item>
          <Menu.Item
            c="var(--bad)"
            leftSection={<Trash2 size={15} />}
            onClick={() => setDialog('delete')}
          >
            Delete
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {dialog === 'rename' && (
        <RenameDialog
          noun={noun}
          name={item.name ?? ''}
          onRename={(name) => update({ name })}
          onClose={close}
        />
      )}
      {dialog === 'delete' && (
        <FormDialog
          title={`Delete this ${noun}?`}
          submitLabel="Delete"
          isDangerous
          onSubmit={remove}
          onClose={close}
        >
          <Text>
            <b>{title}</b> will be gone for good. It can be deleted only if nothing was made from
            it.
          </Text>
        </FormDialog>
      )}
      <FailureDialog title="Nothing was changed" error={archive.error} onClose={archive.reset} />
    </>
  );
}
