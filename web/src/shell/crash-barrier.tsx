import { Button } from '@mantine/core';
import { Component, type PropsWithChildren } from 'react';
import { Note } from '../ui/tones';

type Props = PropsWithChildren<{ place: string }>;

/** Shows a way on, not a blank page, if a view throws. Going to another place tries again. */
export class CrashBarrier extends Component<Props, { error: Error | null }> {
  override state: { error: Error | null } = { error: null };

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override componentDidUpdate(before: Props) {
    if (this.state.error && before.place !== this.props.place) this.setState({ error: null });
  }

  override render() {
    if (!this.state.error) return this.props.children;
    const reload = <Button onClick={() => location.reload()}>Reload</Button>;
    return (
      <Note tone="bad" title="This page could not be shown" action={reload}>
        Reloading loses nothing that you have typed or sent. The cause: {this.state.error.message}
      </Note>
    );
  }
}
