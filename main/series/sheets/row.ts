import { isSheetField, type ColumnField, type SheetField } from '../../../common/column-fields';
import type { BatchProblem, DateOrder } from '../../../common/contract/imports';
import type { Metadata } from '../../../common/contract/metadata';
import type { Settable } from '../../../common/field-table';
import { LIMITS } from '../../../common/rules';
import { readThumbnail } from '../../media/thumbnail';
import type { VideoFile } from '../../media/video-file';
import { AppError, toProblem } from '../../support/errors';
import { localTimeZone } from '../../support/local-zone';
import { statFile } from '../../support/files';
import type { TemplateRecord } from '../templates/record';
import { captionFile } from './caption-names';
import { cellOf, doubtsIn, publishTimeOf, readCell, rowFault } from '../../sheets/cells';
import type { Column } from '../../sheets/columns';
import { AmbiguousDate, readZone, type WrittenDate } from '../../sheets/dates';
import { addField } from '../../sheets/fields';
import type { Given } from '../../sheets/given';
import { NAME_SEPARATOR, playlistsInCell } from '../../sheets/lists';
import { findShiftedVideo, identifyVideo, noteUnusedSidecars } from './row-video';
import type { Row } from '../../sheets/sheet';
import type { Table } from '../../sheets/table';
import { locateFile, locateVideo, type Surroundings } from './typed-paths';
import { findVisibility, isMarkedVisibility, isScheduled } from '../../sheets/values';

export interface RowContext extends Surroundings {
  table: Table;
  dateOrder?: DateOrder;
  /** The titles of the channel's. */
  playlists: string[];
  doubtsElsewhere: (row: Row) => string[];
  findTemplate: (name: string) => TemplateRecord | undefined;
}

export interface ReadRow {
  /** Where the File cell points, also if nothing is there. */
  path?: string;
  file?: VideoFile;
  /** Nothing is there, or the cell is empty. */
  isMissing?: boolean;
  template?: TemplateRecord;
  /** Not set for a row that is left out, for its `problems` or for an `ambiguous` date. */
  given?: Given;
  problems: BatchProblem[];
  ambiguous?: AmbiguousDate;
  /** Whether the row has a visibility or a time of its own. */
  publishes: boolean;
  /** Why its video must stay private, whether or not the row is left out. */
  doubts: string[];
}

const refuse = (message: string) => new AppError('invalid_input', message);

export const problemAt = (
  { number }: Row,
  column: Column | undefined,
  message: string,
  outcome: BatchProblem['outcome'],
): BatchProblem => ({
  row: number,
  column: column && { letter: column.letter, name: column.name },
  message,
  outcome,
});

/** Any cell that cannot be understood keeps the whole row from becoming a draft. */
export const readRow = (row: Row, context: RowContext): Promise<ReadRow> =>
  new RowReader(row, context).read();

class RowReader {
  private readonly given: Omit<Given, 'doubts'> = { metadata: {}, captions: [] };
  private readonly translations: Metadata['localizations'] = {};
  private readonly found: Pick<ReadRow, 'path' | 'file' | 'isMissing' | 'template'> = {};
  private readonly doubts: string[] = [];
  private zone?: string;

  constructor(
    private readonly row: Row,
    private readonly context: RowContext,
  ) {}

  async read(): Promise<ReadRow> {
    const { row, given, translations, found } = this;
    const { table } = this.context;
    const unread = `Row ${row.number} of ${table.fileName} could not be read, and may say who sees this video, or when.`;
    const fault = rowFault(table, row);
    if (fault !== undefined) {
      const problems = [problemAt(row, undefined, fault, 'no-draft')];
      return {
        ...(await findShiftedVideo(table, row, this.context)),
        problems,
        publishes: false,
        doubts: [unread],
      };
    }

    const problems: BatchProblem[] = [];
    let ambiguous: AmbiguousDate | undefined;
    // Captions go by the video's name, and a time by the zone.
    const isFirst = ({ field }: Column) => Number(field === 'file' || field === 'timeZone');
    const known = table.columns.filter(({ field }) => field).sort((a, b) => isFirst(b) - isFirst(a));
    for (const column of known) {
      try {
        await this.readColumn(column);
      } catch (error) {
        if (error instanceof AmbiguousDate) ambiguous ??= error;
        else {
          const { code, message } = toProblem(error);
          if (column.field === 'file') found.isMissing = code === 'file_missing' || this.cell('file') === '';
          problems.push({ ...problemAt(row, column, message, 'no-draft'), code });
        }
      }
    }

    const publishes = this.cell('privacyStatus') + this.cell('publishAt') + this.cell('publishTime') !== '';
    const doubts = [...this.doubts, ...doubtsIn(table, row), ...this.context.doubtsElsewhere(row)];
    if (problems.length > 0 || ambiguous) {
      if (publishes || this.cell('template') !== '') doubts.push(unread);
      return {
        ...found,
        problems,
        ambiguous: problems.length > 0 ? undefined : ambiguous,
        publishes,
        doubts,
      };
    }
    if (Object.keys(translations).length > 0)
      given.metadata.localizations = { ...given.metadata.localizations, ...translations };
    if (found.path !== undefined) await noteUnusedSidecars(found.path, given, this.context);
    return { ...found, given: { ...given, doubts, onlyIfShown: true }, problems, publishes, doubts };
  }

  private cell(field: ColumnField): string {
    return cellOf(this.context.table, this.row, field);
  }

  private async readColumn(column: Column): Promise<void> {
    const { field, language } = column;
    const cell = readCell(this.row, column);
    if (field === undefined || (cell === '' && field !== 'file')) return;
    if (isSheetField(field)) await this.readSheetField(field, cell, language);
    else this.readField(field, cell, language);
  }

  private readField(field: Settable, cell: string, language?: string): void {
    const { given, translations } = this;
    if (
      field === 'privacyStatus' &&
      isScheduled(cell) &&
      this.cell('publishAt') + this.cell('publishTime') === ''
    ) {
      throw refuse('A scheduled video needs a time. Give one in a column named "Publish at".');
    }
    if (language === undefined)
      given.metadata = addField(given.metadata, field, this.valueOf(field, cell), this.dateRules());
    else {
      const text = addField({}, field, cell, this.dateRules());
      translations[language] = { title: '', description: '', ...translations[language], ...text };
    }
  }

  private valueOf(field: Settable, cell: string): unknown {
    const { table, playlists } = this.context;
    if (field === 'publishAt') return publishTimeOf(table, this.row);
    if (field === 'playlists' || field === 'playlistTitles') return playlistsInCell(cell, playlists);
    if (field !== 'privacyStatus' || !isMarkedVisibility(cell)) return cell;
    this.doubts.push(
      `${table.fileName} has the visibility "${cell.slice(0, 40)}", whose mark may take it back. Remove the mark, or choose the visibility yourself.`,
    );
    return findVisibility(cell);
  }

  private async readSheetField(field: SheetField, cell: string, language?: string): Promise<void> {
    const { given, found, context } = this;
    switch (field) {
      case 'file':
        found.path = await locateVideo(cell, context);
        found.file = await identifyVideo(found.path);
        return;
      case 'thumbnail':
        given.thumbnail = await locateFile(cell, context);
        await readThumbnail(given.thumbnail);
        return;
      case 'captions':
        return this.readCaptions(cell, language);
      case 'template':
        found.template = context.findTemplate(cell);
        if (found.template) return;
        throw refuse(
          `This channel has no template named "${cell.slice(0, 100)}". Check the name under Series.`,
        );
      case 'timeZone':
        this.zone = readZone(cell.slice(0, 100));
        return;
      case 'dayHalf':
        return;
      case 'publishTime':
        if (this.cell('publishAt') === '') this.readField('publishAt', cell);
    }
  }

  private async readCaptions(cell: string, columnLanguage: string | undefined): Promise<void> {
    for (const typed of cell.split(NAME_SEPARATOR, 100).filter((name) => name.trim())) {
      const path = await locateFile(typed.trim(), this.context);
      await statFile(path, LIMITS.captionBytes);
      this.given.captions.push(captionFile(path, this.found.path, columnLanguage));
    }
  }

  private dateRules() {
    const { dateOrder, notes, table } = this.context;
    const assumeZone = ({ time }: WrittenDate) => {
      if (!time) notes.add('A publish date with no time was read as 00:00, the start of that day.');
      const named = this.zone ?? table.columns.find(({ zone }) => zone)?.zone;
      if (named !== undefined) return named;
      const localZone = localTimeZone();
      notes.add(`Publish times with no time zone were read in this computer's, ${localZone}.`);
      return localZone;
    };
    return { order: dateOrder, assumeZone };
  }
}
