import * as z from 'zod';
import { COLUMN_FIELDS } from '../../../common/column-fields';
import type { SheetAnswers, SheetChoices } from '../../../common/contract/imports';
import type { OpenStore } from '../../storage/store';
import { ChannelRecords } from '../channel-records';

const recordSchema = z.object({
  channelId: z.string(),
  columns: z.array(
    z.object({
      name: z.string(),
      field: z.enum([...COLUMN_FIELDS, 'ignore']).optional(),
      language: z.string().optional(),
      zone: z.string().optional(),
      only: z.array(z.string()).optional(),
    }),
  ),
  encoding: z.string().optional(),
});

/** Throws if they name a zone, a language or an encoding that does not exist. */
export async function checkChoices({ columns = [], encoding }: SheetChoices): Promise<void> {
  if (encoding !== undefined) (await import('../../support/code-pages')).checkEncoding(encoding);
  if (columns.length > 0) columns.forEach((await import('../../sheets/answers')).checkAnswer);
}

/** What each channel has said of its sheets. */
export class RememberedAnswers extends ChannelRecords<z.infer<typeof recordSchema>> {
  constructor(openStore: OpenStore) {
    super(openStore, 'sheet-answers', recordSchema);
  }

  get(channelId: string | undefined): SheetAnswers {
    const { columns = [], encoding } = this.of(channelId)[0] ?? {};
    return { columns, ...(encoding && { encoding }) };
  }

  set(channelId: string, answers: SheetAnswers): Promise<void> {
    return this.save(channelId, answers, () => ({ columns: [] }));
  }

  /** Each takes the place of the answer of its name. */
  add(channelId: string, answers: SheetAnswers): Promise<void> {
    return this.save(channelId, answers, () => this.get(channelId));
  }

  private async save(channelId: string, answers: SheetAnswers, below: () => SheetAnswers): Promise<void> {
    const { layOver } = await import('../../sheets/answers');
    await checkChoices(answers);
    const { columns, encoding } = below();
    this.write([
      ...this.records.filter((record) => record.channelId !== channelId),
      { channelId, columns: layOver(columns, answers.columns), encoding: answers.encoding ?? encoding },
    ]);
  }
}
