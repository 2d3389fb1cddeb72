export { differences } from '../../common/fields';
