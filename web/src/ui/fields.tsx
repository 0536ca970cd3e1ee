import {
  NativeSelect,
  type NativeSelectProps,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import { useEffect, useRef, useState } from 'react';
import { money } from '../wording/figures';
import { type NumberBounds, readAmount, readNumber } from '../wording/typed-figures';

interface FieldProps extends Omit<TextInputProps, 'value' | 'onChange' | 'min' | 'max'> {
  value: string;
  onChange: (text: string) => void;
  isOptional?: boolean;
}

/** A field that holds up its form while it has a fault, and shows the fault once it is left. */
export function TextField(props: FieldProps & { fault?: string | null }) {
  const { value, onChange, onBlur, isOptional, fault: faultInText, ...rest } = props;
  const input = useRef<HTMLInputElement>(null);
  const [isChecked, setChecked] = useState(value !== '');
  const faultIfBlank = isOptional ? null : 'Fill this in';
  const fault = value.trim() === '' ? faultIfBlank : faultInText;
  useEffect(() => input.current?.setCustomValidity(fault ?? ''), [fault]);
  return (
    <TextInput
      ref={input}
      autoComplete="off"
      aria-required={!isOptional}
      value={value}
      error={isChecked && fault}
      onChange={(event) => {
        setChecked(false);
        onChange(event.currentTarget.value);
      }}
      onBlur={(event) => {
        if (value !== '') setChecked(true);
        onBlur?.(event);
      }}
      onInvalid={() => setChecked(true)}
      {...rest}
    />
  );
}

export function NumberField({ unit, ...props }: FieldProps & NumberBounds & { unit?: string }) {
  const { isWhole, min, max, above, below, ...rest } = props;
  return (
    <TextField
      inputMode={isWhole ? 'numeric' : 'decimal'}
      fault={readNumber(props.value, { isWhole, min, max, above, below }).fault}
      rightSection={unit && <small>{unit}</small>}
      rightSectionWidth={unit && `${1.5 + unit.length * 0.45}rem`}
      rightSectionPointerEvents="none"
      {...rest}
    />
  );
}

/** Its value is YYYY-MM-DD, however the browser shows it. */
export function DateField(props: FieldProps & { fault?: string | null }) {
  return <TextField type="date" {...props} />;
}

/** Writes the amount back in full when it is left, so that one sees how it was read. */
export function MoneyField({ fault, ...props }: FieldProps & { fault?: string | null }) {
  const amount = readAmount(props.value);
  const writeBack = () => {
    if (amount.value !== null && money(amount.value) !== props.value) {
      props.onChange(money(amount.value));
    }
  };
  return (
    <TextField
      inputMode="decimal"
      fault={amount.fault ?? fault}
      onBlur={writeBack}
      styles={{ input: { textAlign: 'right' } }}
      {...props}
    />
  );
}

interface ChoiceProps<Value extends string> extends Omit<NativeSelectProps, 'value' | 'onChange'> {
  value: Value;
  options: Record<Value, string>;
  onChange: (value: Value) => void;
}

export function Choice<Value extends string>({ options, onChange, ...rest }: ChoiceProps<Value>) {
  return (
    <NativeSelect
      data={Object.entries<string>(options).map(([value, label]) => ({ value, label }))}
      onChange={(event) => onChange(event.currentTarget.value as Value)}
      {...rest}
    />
  );
}

interface NumberChoiceProps extends Omit<NativeSelectProps, 'value' | 'onChange'> {
  allLabel?: string;
  names: Map<number, string>;
  value: number | undefined;
  onChange: (number: number | undefined) => void;
}

/** One of some numbered things, or all of them. */
export function NumberChoice({
  allLabel = 'All',
  names,
  value = 0,
  onChange,
  ...rest
}: NumberChoiceProps) {
  return (
    <Choice
      options={{ 0: allLabel, ...Object.fromEntries(names) }}
      value={String(value)}
      onChange={(number) => onChange(Number(number) || undefined)}
      {...rest}
    />
  );
}

/** The `value` and `onChange` of each field of a form that is kept as one object. */
export function fieldsOf<Form>(form: Form, onChange: (form: Form) => void) {
  return <Name extends keyof Form>(name: Name) => ({
    value: form[name],
    onChange: (value: Form[Name]) => onChange({ ...form, [name]: value }),
  });
}
