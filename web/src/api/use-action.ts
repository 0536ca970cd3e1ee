import { useMutation } from '@tanstack/react-query';

/** Something that the user sets off, with its `isPending` and its `error`. */
export function useAction<Result, Input = void>(
  run: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => unknown,
) {
  return useMutation({ mutationFn: run, onSuccess: (result) => void onDone?.(result) });
}
