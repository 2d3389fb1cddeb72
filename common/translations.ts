import type { VideoDetails } from './contract/metadata';
import type { FieldProblem } from './rules';

/** YouTube keeps the title as the translation in the title's language, in the place of one that was there. */
export function translationAtRisk(
  details: VideoDetails,
  changes: Partial<VideoDetails>,
): FieldProblem | undefined {
  const language = changes.defaultLanguage?.toLowerCase();
  if (language === undefined || language === details.defaultLanguage?.toLowerCase()) return undefined;
  const { title, description, localizations } = { ...details, ...changes };
  const [code, translation] =
    Object.entries(localizations).find(([code]) => code.toLowerCase() === language) ?? [];
  const isOwnCopy =
    changes.localizations && translation?.title === title && translation.description === description;
  if (code === undefined || isOwnCopy) return undefined;
  return {
    field: 'defaultLanguage',
    message: `The video has a translation in this language (${code}), which the title and description would replace. Remove that translation first, or choose another language.`,
  };
}
