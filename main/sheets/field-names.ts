import type { ColumnField, SheetField } from '../../common/column-fields';
import { NAMINGS, rowsOf, type Settable } from '../../common/field-table';

const FIELD_NAMES = Object.fromEntries(
  rowsOf(NAMINGS).map(([field, { otherNames }]) => [field, otherNames]),
) as Record<Settable, string>;

const SHEET_FIELD_NAMES: Record<SheetField, string> = {
  file: 'file name, file path, path, video, video file, video path, video file name, video file path',
  thumbnail: 'thumbnail file, thumbnail path',
  captions: 'caption, captions file, caption file, subtitles, subtitle',
  template: 'template name',
  publishTime: 'scheduled time, schedule time, release time, publishing time',
  dayHalf: 'am pm, am or pm',
  timeZone: 'zone, tz',
};

/** Columns in German, French, Spanish, Portuguese and Italian, and YouTube's word for visibility in some more. */
const OTHER_LANGUAGES = {
  file: 'Datei, Dateiname, Videodatei, fichier, nom du fichier, fichier vidéo, archivo, nombre del archivo, nombre de archivo, arquivo, ficheiro, nome do arquivo, nome file, nome del file',
  title: 'Titel, Videotitel, titre, título, titolo',
  description: 'Beschreibung, descripción, descrição, descrizione',
  tags: 'Schlagwörter, Stichwörter, mots-clés, balises, etiquetas, palabras clave, palavras-chave, parole chiave',
  categoryId: 'Kategorie, catégorie, categoría',
  privacyStatus:
    'Sichtbarkeit, visibilité, confidentialité, visibilidad, privacidad, visibilidade, privacidade, visibilità, zichtbaarheid, widoczność, viditelnost, synlighet, görünürlük, visibilitas, chế độ hiển thị, видимость, параметры доступа, видимість, 公開設定, 공개 상태, 公开范围, 瀏覽權限',
  publishAt:
    'Veröffentlichung, Veröffentlichungsdatum, veröffentlichen am, geplant für, date de publication, publier le, fecha de publicación, publicar el, data de publicação, publicar em, data di pubblicazione, data pubblicazione, 公開日時',
  publishTime:
    'Veröffentlichungszeit, heure de publication, hora de publicación, hora de publicação, ora di pubblicazione',
  timeZone: 'Zeitzone, fuseau horaire, zona horaria, fuso horário, fuso orario',
  playlists:
    'Wiedergabeliste, liste de lecture, lista de reproducción, listas de reproducción, lista de reprodução',
  thumbnail: 'Vorschaubild, miniature, vignette, miniatura',
  captions: 'Untertitel, sous-titres, subtítulos, legendas, sottotitoli',
  template: 'Vorlage, modèle, plantilla, modelo, modello',
  language: 'Sprache, langue, idioma, língua',
  recordingDate:
    "Aufnahmedatum, date d'enregistrement, fecha de grabación, data de gravação, data di registrazione",
  license: 'Lizenz, licencia, licença, licenza',
  madeForKids:
    'für Kinder, speziell für Kinder, pour enfants, conçue pour les enfants, para niños, creado para niños, para crianças, per bambini, destinato ai bambini',
  containsSyntheticMedia:
    'veränderte Inhalte, contenu modifié, contenido alterado, conteúdo alterado, contenuti alterati',
  hasPaidProductPlacement:
    'bezahlte Werbung, communication commerciale, promoción pagada, promoção paga, promozione a pagamento',
  notifySubscribers:
    'Abonnenten benachrichtigen, notifier les abonnés, notificar a los suscriptores, notificar inscritos, notifica agli iscritti',
  embeddable:
    "Einbetten zulassen, autoriser l'intégration, permitir inserción, permitir incorporação, consenti incorporamento",
} satisfies Partial<Record<ColumnField, string>>;

/** Without case, accents, spaces and punctuation: "Publish at", publish_at and publishAt are one name. */
export const squash = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** From each value's other names, separated by commas, to a function that finds the value by any of them. */
export function byAnyName<Value extends string>(
  names: Record<Value, string>,
): (name: string) => Value | undefined {
  const values = new Map(
    (Object.keys(names) as Value[]).flatMap((value) =>
      [value, ...names[value].split(',')].map((name) => [squash(name), value] as const),
    ),
  );
  values.delete('');
  return (name) => values.get(squash(name));
}

const API_PART = /^(snippet|status|recordingDetails|paidProductPlacementDetails)\./i;
export const isApiPart = (key: string): boolean => `${key}.`.replace(API_PART, '') === '';
const fieldByName = byAnyName(FIELD_NAMES);

export const findField = (name: string): Settable | undefined => fieldByName(name.replace(API_PART, ''));

const sheetFieldByName = byAnyName(SHEET_FIELD_NAMES);
const fieldByOtherName = byAnyName(OTHER_LANGUAGES);

export const findColumnField = (name: string): ColumnField | undefined =>
  findField(name) ?? sheetFieldByName(name) ?? fieldByOtherName(name);
