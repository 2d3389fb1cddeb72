export { readTable, type Table } from '../../sheets/table';
