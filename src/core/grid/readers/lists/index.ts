export { readContingencies, type ContingencyList } from './contingencies';
export { readMonitored, type MonitoredList } from './monitored';
