export { isFlightLog } from './flight-log';
