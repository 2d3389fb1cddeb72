export { atWallClock } from '../../support/wall-clock';
