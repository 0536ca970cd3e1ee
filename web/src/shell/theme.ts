import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: '0.78rem', sm: '0.875rem', md: '0.9375rem' },
  headings: {
    fontWeight: '620',
    sizes: {
      h1: { fontSize: '1.5rem', lineHeight: '1.25' },
      h2: { fontSize: '1rem', lineHeight: '1.4' },
      h3: { fontSize: '0.875rem', lineHeight: '1.4' },
    },
  },
  black: '#16212e',
  primaryColor: 'brand',
  primaryShade: 7,
  colors: {
    // prettier-ignore
    brand: ['#eef5fb', '#dbe9f5', '#b4d1ea', '#8ab7de', '#66a0d3', '#4489c4', '#2c72ab', '#1d5c8f', '#164a75', '#10395b'],
    // prettier-ignore
    red: ['#fdf0ef', '#fadedb', '#f3b9b4', '#ec918a', '#e26d64', '#d34c42', '#b92f25', '#a8261d', '#8c1e17', '#701711'],
  },
  defaultRadius: 6,
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Anchor: { defaultProps: { inherit: true, underline: 'always' } },
    Popover: { defaultProps: { shadow: 'md' } },
    Text: { defaultProps: { size: 'sm' } },
    InputWrapper: {
      defaultProps: { inputWrapperOrder: ['label', 'input', 'error', 'description'] },
    },
    Modal: {
      defaultProps: {
        centered: true,
        overlayProps: { color: '#10243a', backgroundOpacity: 0.45 },
        padding: 'lg',
        closeButtonProps: { 'aria-label': 'Close' },
        transitionProps: { duration: 0 },
      },
    },
  },
});

/** Mantine's own greys fall short of WCAG AA contrast. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  dark: {},
  light: {
    '--mantine-color-dimmed': 'var(--muted)',
    '--mantine-color-placeholder': '#6b7684',
    '--mantine-color-anchor': 'var(--brand)',
  },
});
