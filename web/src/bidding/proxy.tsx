import { isOver } from '@headroom/client-sdk';
import { Button, Stack, Text } from '@mantine/core';
import { Bot, Lock } from 'lucide-react';
import type { PropsWithChildren } from 'react';
import { useIdentity } from '../access/identity';
import { useAction } from '../api/use-action';
import { useAuction } from '../auction/live-auction';
import { DialogButton } from '../ui/dialog-button';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Failure } from '../ui/states';
import { Note } from '../ui/tones';
import { useOwnPosition } from './outbox';

function useSetProxy(isOn: boolean) {
  const { bidder } = useIdentity().client;
  const { id } = useAuction();
  return () => bidder.setProxy(id, isOn);
}

export function ProxyNote() {
  const turnOff = useAction(useSetProxy(false));
  const button = (
    <Button
      variant="default"
      size="xs"
      loading={turnOff.isPending}
      onClick={() => turnOff.mutate()}
    >
      Turn off the proxy
    </Button>
  );
  return (
    <>
      <Note tone="info" icon={Bot} title="Your proxy is bidding for you" action={button}>
        It answers each round as it opens. An answer of your own replaces it for that round.
      </Note>
      <Failure title="The proxy is still on" error={turnOff.error} />
    </>
  );
}

/** Its children say what the proxy bids in this format. */
export function ProxyPanel({
  hasUnsavedValues,
  children,
}: PropsWithChildren<{ hasUnsavedValues: boolean }>) {
  const { hasValuation, isProxyOn } = useOwnPosition();
  const { rules } = useAuction();
  const turnOn = useSetProxy(true);
  if (isProxyOn) return <ProxyNote />;
  const isReady = hasValuation && !hasUnsavedValues;
  return (
    <Panel title="Proxy">
      <Stack>
        <Text>The server can bid for you: {children} It carries on while you are away.</Text>
        <DialogButton
          disabled={!isReady}
          dialog={(close) => (
            <FormDialog
              title="Turn on the proxy?"
              submitLabel="Turn on the proxy"
              onSubmit={turnOn}
              onClose={close}
            >
              <Text>
                Its bids bind you as your own do, and can go as high as your saved values. It starts
                at once if a round is open. You can turn it off at any time.
              </Text>
              {rules.activity && (
                <Note tone="warn" title="It can spend your waivers">
                  It never bids just to stay active. Where its bids fall short of the activity rule,
                  the close spends a waiver, or narrows what you may bid on for good. The Bid tab
                  says so while the round is open, but a round can close as soon as all have
                  answered.
                </Note>
              )}
            </FormDialog>
          )}
        >
          Turn on the proxy
        </DialogButton>
        {!isReady && <Text c="dimmed">Save your valuation first.</Text>}
      </Stack>
    </Panel>
  );
}

export function SealedValuesNote() {
  return (
    <Note tone="neutral" icon={Lock} title="Optional, and sealed">
      Other bidders are never shown it, nor is the operator once you have claimed your link.
      Auditors see it after the end, and the log of access tells you when. It gives you suggested
      bids, and a check that you ended up with what you wanted.
    </Note>
  );
}

export function EarlierValuesNote() {
  const isLocked = isOver(useAuction());
  return (
    <Note tone="info" icon={Lock} title="Your earlier valuation stays sealed">
      It was lodged before the operator gave you a new link, so that link cannot show it.
      {!isLocked && ' It counts until you save another.'}
    </Note>
  );
}
