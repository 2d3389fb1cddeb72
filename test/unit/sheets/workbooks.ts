import { strToU8, zipSync } from 'fflate';

/** A cell is text, or its own XML. */
export const row = (...cells) =>
  `<row>${cells.map((cell) => (cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`)).join('')}</row>`;

export const struck = (text) => `<c s="1" t="inlineStr"><is><t>${text}</t></is></c>`;

const relations = (links) =>
  `<Relationships>${links.map(([id, type, target]) => `<Relationship Id="${id}" Type="x/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** From each tab's name to its rows. `notes` and `threads` are the first tab's comments, by cell. */
export function workbookOfTabs(tabs, { notes = {}, threads = {} } = {}) {
  const names = Object.keys(tabs);
  const each = (comments, write) => Object.entries(comments).map(write).join('');
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, index) => `<sheet name="${name}" r:id="t${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      names.map((_, index) => [`t${index}`, 'worksheet', `${index}.xml`]),
    ),
    'xl/_rels/0.xml.rels': relations([
      ['n', 'comments', 'notes.xml'],
      ['t', 'threadedComment', 'threads.xml'],
    ]),
    'xl/notes.xml': `<comments>${each(notes, ([cell, text]) => `<comment ref="${cell}"><text><t>${text}</t></text></comment>`)}</comments>`,
    'xl/threads.xml': `<all>${each(threads, ([cell, text]) => `<threadedComment ref="${cell}"><text>${text}</text></threadedComment>`)}</all>`,
    'xl/styles.xml':
      '<styleSheet><fonts><font><strike val="0"/></font><font><strike/></font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, index) => [
        `xl/${index}.xml`,
        `<worksheet><sheetData>${tabs[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
