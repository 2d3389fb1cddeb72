export { localTimeZone } from '../../support/local-zone';
