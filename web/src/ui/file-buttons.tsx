import { Button, type ButtonProps, FileButton, Modal } from '@mantine/core';
import { Download, Upload } from 'lucide-react';
import { useRef } from 'react';
import { useAction } from '../api/use-action';
import { Failure } from './states';

export const TABLE_FILES = '.csv,.tsv,.txt,.xlsx';
/** Long enough for the browser to have started saving. */
const OBJECT_URL_LIFE_MS = 60_000;

export function FailureDialog(props: { title: string; error: Error | null; onClose: () => void }) {
  if (!props.error) return null;
  return (
    <Modal opened size="lg" title={props.title} onClose={props.onClose}>
      <Failure error={props.error} />
    </Modal>
  );
}

interface UploadButtonProps extends ButtonProps {
  accept?: string;
  title?: string;
  onFile: (file: File) => Promise<unknown>;
}

export function UploadButton({ accept, onFile, ...button }: UploadButtonProps) {
  const upload = useAction(onFile);
  const forgetFile = useRef<() => void>(null);
  function choose(file: File | null) {
    if (file) upload.mutate(file);
    // Otherwise choosing the same file again, once it is mended, would do nothing.
    forgetFile.current?.();
  }
  return (
    <>
      <FileButton accept={accept} resetRef={forgetFile} onChange={choose}>
        {({ onClick }) => (
          <Button
            variant="default"
            leftSection={<Upload size={15} />}
            loading={upload.isPending}
            onClick={onClick}
            {...button}
          />
        )}
      </FileButton>
      <FailureDialog
        title={`${upload.variables?.name} could not be used`}
        error={upload.error}
        onClose={upload.reset}
      />
    </>
  );
}

interface DownloadButtonProps extends ButtonProps {
  fileName: string;
  content: () => Promise<Response | string> | string;
}

export function DownloadButton({ fileName, content, ...button }: DownloadButtonProps) {
  const download = useAction(async () => {
    const body = await content();
    const blob = typeof body === 'string' ? new Blob([body]) : await body.blob();
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement('a'), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), OBJECT_URL_LIFE_MS);
  });
  return (
    <>
      <Button
        variant="default"
        size="xs"
        leftSection={<Download size={15} />}
        loading={download.isPending}
        onClick={() => download.mutate()}
        {...button}
      />
      <FailureDialog title="The download failed" error={download.error} onClose={download.reset} />
    </>
  );
}
