/** A profile of hours, from columns given as `[kind, number, figures]`. */
export function profileOf(columns, hours = [...columns[0][2].keys()]) {
  return {
    layout: 'wide',
    timeHeadings: ['time'],
    timeline: {
      clock: 'utc',
      stepMinutes: 60,
      startMinutes: hours.map((hour) => 60 * hour),
      elapsedSteps: hours,
      lines: hours.map((_, row) => row + 2),
    },
    columns: columns.map(([kind, number, figures]) => ({
      name: `${kind} ${number}`,
      aliases: [],
      numbered: { kind, number },
      role: 'load',
      loadMw: Float64Array.from(figures),
    })),
    warnings: [],
  };
}
