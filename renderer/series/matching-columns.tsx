import type { ColumnAnswer, SheetColumn } from '../../common/contract/imports';
import { formatCount } from '../../common/format';
import { Badge } from '../ui/feedback';
import { Checkbox } from '../ui/fields';
import { ColumnChoice, nameValue } from './column-choice';
import { SheetTable } from './sheet-table';

interface ColumnProps {
  column: SheetColumn;
  answer: ColumnAnswer;
  onChange: (answer: ColumnAnswer) => void;
}

function FilterValues({ column, answer, onChange }: ColumnProps) {
  const { only = [] } = answer;
  const tick = (value: string, isTicked: boolean) =>
    onChange({ ...answer, only: isTicked ? [...only, value] : only.filter((other) => other !== value) });
  return (
    <div class="filter-values" role="group" aria-label={`Take rows where ${column.name} is`}>
      {column.values.map(({ value, rows }) => (
        <Checkbox
          key={value}
          checked={only.includes(value)}
          onChange={(isTicked) => tick(value, isTicked)}
          label={
            <>
              <bdi>{nameValue(value)}</bdi> <span class="muted">({formatCount(rows)})</span>
            </>
          }
        />
      ))}
    </div>
  );
}

export const isOpen = ({ state }: SheetColumn): boolean => state === 'unexplained' || state === 'misfit';

interface Props {
  columns: SheetColumn[];
  /** By name, where the user has chosen. */
  chosen: ReadonlyMap<string, ColumnAnswer>;
  onChange: (answer: ColumnAnswer) => void;
}

/** The columns that need an answer come first. */
export function MatchingColumns({ columns, chosen, onChange }: Props) {
  return (
    <SheetTable
      label="Columns"
      class="matching-columns"
      headings={['Column', 'Some of its cells', 'What it is']}
    >
      {[...columns.filter(isOpen), ...columns.filter((column) => !isOpen(column))].map((column) => {
        const props = { answer: chosen.get(column.name) ?? column.answer, onChange };
        return (
          <tr key={column.name}>
            <th scope="row">
              <bdi>{column.name}</bdi>{' '}
              {isOpen(column) && !chosen.has(column.name) && <Badge tone="warning">Guess</Badge>}
            </th>
            <td class="muted">
              {column.cells.map((cell, index) => (
                <>
                  {index > 0 && ' · '}
                  <bdi>{cell}</bdi>
                </>
              ))}
            </td>
            <td>
              <ColumnChoice {...props} first={column.answer}>
                <FilterValues {...props} column={column} />
              </ColumnChoice>
            </td>
          </tr>
        );
      })}
    </SheetTable>
  );
}
