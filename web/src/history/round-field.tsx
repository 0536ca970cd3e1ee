import { TextInput, type TextInputProps } from '@mantine/core';
import { useState } from 'react';

interface RoundFieldProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  value: number | undefined;
  onChange: (round: number | undefined) => void;
}

/** Shows what is typed for as long as it has the focus, since the address follows a moment later. */
export function RoundField({ value, onChange, ...input }: RoundFieldProps) {
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <TextInput
      inputMode="numeric"
      maxLength={7}
      value={typed ?? value ?? ''}
      onChange={(event) => {
        const digits = event.currentTarget.value.replace(/\D/g, '');
        setTyped(digits);
        onChange(Number(digits) || undefined);
      }}
      onBlur={() => setTyped(null)}
      {...input}
    />
  );
}
