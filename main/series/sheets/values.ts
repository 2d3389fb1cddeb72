export { isScheduled, text } from '../../sheets/values';
