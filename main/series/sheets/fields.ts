export { addField } from '../../sheets/fields';
