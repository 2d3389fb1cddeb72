export { Catalogue as NamedPlaylists } from './catalogue';
