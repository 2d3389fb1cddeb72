import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workbookBytes } from '../../../main/support/workbook';

test('columns past Z have their own addresses, in every row of a long sheet', () => {
  const columns = Array.from({ length: 703 }, (_, index) => ({ heading: `Column ${index}`, width: 10 }));
  const rows = Array.from({ length: 101 }, () => columns.map((_, index) => index));
  const files = unzipSync(Buffer.concat([...workbookBytes(columns, rows)]));
  const sheet = strFromU8(files['xl/worksheets/sheet1.xml']);
  for (const [letters, index] of Object.entries({ A: 0, Z: 25, AA: 26, AZ: 51, BA: 52, ZZ: 701, AAA: 702 }))
    expect(sheet).toContain(`<c r="${letters}102"><v>${index}</v></c>`);
  expect(sheet.match(/<row /g)).toHaveLength(102);
});
