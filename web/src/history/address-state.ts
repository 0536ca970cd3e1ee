import { useSearchParams } from 'react-router';

/** A view's choice, kept in the address so that it outlasts a reload and can be passed on. */
export function useAddressText(name: string) {
  const [search, setSearch] = useSearchParams();
  function set(text: string) {
    const next = new URLSearchParams(search);
    if (text === '') next.delete(name);
    else next.set(name, text);
    setSearch(next, { replace: true });
  }
  return [search.get(name) ?? '', set] as const;
}

/** A round, bidder or product number. */
export function useAddressNumber(name: string) {
  const [text, setText] = useAddressText(name);
  const value = /^[1-9]\d{0,8}$/.test(text) ? Number(text) : undefined;
  return [value, (next?: number) => setText(next ? String(next) : '')] as const;
}
