export { pacer } from '../../support/pacer';
