import './sheet-table.css';
import type { ComponentChildren } from 'preact';
import { classNames } from '../ui/class-names';

interface Props {
  label: string;
  class?: string;
  headings: string[];
  /** Below the last row. */
  footer?: ComponentChildren;
  children: ComponentChildren;
}

/** A table that scrolls by itself, under its headings. */
export function SheetTable({ label, class: kind, headings, footer, children }: Props) {
  return (
    <div class={classNames('sheet-table', kind)} role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
      {footer}
    </div>
  );
}

export function SheetNotes({ notes }: { notes: string[] }) {
  if (notes.length === 0) return null;
  return (
    <ul class="bullets muted selectable batch-notes" aria-label="Notes" tabIndex={0}>
      {notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}
