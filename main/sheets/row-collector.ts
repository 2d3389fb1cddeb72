import { findHeader } from './columns';
import { SHEET_LIMITS, tooManyColumns, tooManyRows, tooMuch, type Row, type SheetKind } from './sheet';

/** Gathers rows, and stops the reading as soon as there are too many. */
export class RowCollector {
  readonly rows: Row[] = [];
  private characters = 0;
  private kind: SheetKind = 'batch';

  constructor(private readonly path: string) {}

  add(row: Row): void {
    const cells = Array.from(row.cells, (cell: string | undefined) => cell?.trim() ?? '');
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0 && row.fault === undefined) return;
    if (cells.length > SHEET_LIMITS.columns) throw tooManyColumns(this.path);
    this.rows.push({ ...row, cells });
    this.characters += cells.reduce((sum, cell) => sum + cell.length, 0);
    if (this.rows.length === SHEET_LIMITS.headerRows + 1) this.kind = findHeader(this.rows)?.kind ?? 'batch';
    const { rows, megabytes } = SHEET_LIMITS[this.kind];
    if (this.rows.length > rows + SHEET_LIMITS.headerRows) throw tooManyRows(this.path, this.kind);
    if (this.characters > megabytes * 2 ** 20) throw tooMuch(this.path, `${megabytes} MB of text`);
  }
}
