import { z } from 'zod';
import { REPORT_FORMATS, REPORT_TABLES, type ReportSettings, reportSettings } from '../domain/report.ts';
import { planChoices } from './plan.ts';
import { type FileHandle, fileId, id, reads, writes } from './route.ts';

const reportChoices = {
  format: z.enum(REPORT_FORMATS),
  /** For a report on one unit. */
  unitId: id.optional(),
  /** For CSV. */
  table: z.enum(REPORT_TABLES).default('schedule'),
  /** Without it, missing and outdated forecasts are marked instead of made. */
  refresh: z.boolean().default(true),
  /** These two stand in for the workspace's, for this once. */
  look: reportSettings.optional(),
  logoId: fileId.optional(),
  ...planChoices,
};

export type ReportChoices = z.output<z.ZodObject<typeof reportChoices>>;

export const reportRoutes = {
  'reports.settings': reads({}).returns<{ look: ReportSettings; logoName: string | null }>(),
  'reports.setSettings': writes({ look: reportSettings }).returns<null>(),
  /** A PNG or JPEG file, which is copied into the workspace. Null removes it. */
  'reports.setLogo': writes({ fileId: fileId.nullable() }).returns<null>(),
  /** `cautions` are those that the report itself gives. */
  'reports.make': writes(reportChoices).returns<{ file: FileHandle; cautions: string[] }>(),
  /** A PDF that `reports.make` gave, in base 64, for the preview. */
  'reports.content': reads({ fileId }).returns<string>(),
};
